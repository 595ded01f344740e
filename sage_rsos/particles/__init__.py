r"""
Particle configurations
"""
