import os

# Two workers already fill a small machine; threads of the linear algebra would only contend.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
# Otherwise small networks would test the kernels as plain Python only.
os.environ.setdefault("LINKVIZ_COMPILE", "1")

pytest_plugins = ["tests.fixtures"]


def pytest_make_parametrize_id(val, argname):
    # Archives hold the time they were made, and both workers must arrive at the same ids.
    return argname if isinstance(val, bytes) else None
