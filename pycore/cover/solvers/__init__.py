"""The engines on outside solvers: HiGHS and python-sat."""
