r"""
Arguments, limits, interrupts and progress bars
"""
