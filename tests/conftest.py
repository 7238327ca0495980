import os

# Two workers already fill a small machine; threads of the linear algebra would only contend.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
