r"""
Particles as partitions in boxes, for any model that supplies the bijection
"""
