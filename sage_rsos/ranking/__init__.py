r"""
Sets that are counted, ranked and sampled without being listed
"""
