// libcublas.so.12. Matrices are column-major. Scalars are read from the host at once; everything else, arrays of
// pointers included, must lie on the device, and is read when the stream gets there.
#include <algorithm>
#include <cmath>
#include <vector>

#include "standin.h"

using standin::violation;

namespace {

enum Status { SUCCESS = 0, NOT_INITIALIZED = 1, ALLOC_FAILED = 3, INVALID_VALUE = 7, EXECUTION_FAILED = 13 };
constexpr int ILLEGAL_ADDRESS = 700;

struct Handle {
  const void *context;
  void *stream;
};

template <typename T>
std::shared_ptr<T> onDevice(uint64_t address, size_t count) {
  return std::reinterpret_pointer_cast<T>(address % sizeof(T) ? nullptr : standin::resolve(address, count * sizeof(T)));
}

size_t extent(int rows, int columns, int leading) { return (size_t) leading * (columns - 1) + rows; }

int submit(Handle *handle, const char *call, std::function<int()> work) {
  if (standin::fails(call)) return ALLOC_FAILED;
  standin::count("cublas calls");
  return standin::enqueue(handle->stream, work) ? SUCCESS : EXECUTION_FAILED;
}

// P·A = L·U in place, with pivots counted from 1. Returns the place of the first zero pivot, or 0.
int factor(double *a, int n, int lda, int *pivots) {
  int info = 0;
  for (int j = 0; j < n; j++) {
    double *column = a + (size_t) j * lda;
    const int p = std::max_element(column + j, column + n, [](double x, double y) { return fabs(x) < fabs(y); }) - column;
    pivots[j] = p + 1;
    for (int c = 0; c < n; c++) std::swap(a[c * lda + j], a[c * lda + p]);
    if (column[j] == 0) {
      info = info ? info : j + 1;
      continue;
    }
    for (int i = j + 1; i < n; i++) column[i] /= column[j];
    for (int c = j + 1; c < n; c++) {
      for (int i = j + 1; i < n; i++) a[c * lda + i] -= column[i] * a[c * lda + j];
    }
  }
  return info;
}

int invert(const double *a, int n, int lda, const int *pivots, double *c, int ldc) {
  for (int j = 0; j < n; j++) {
    if (a[j * lda + j] == 0) return j + 1;
  }
  for (int j = 0; j < n; j++) {
    double *x = c + (size_t) j * ldc;
    for (int i = 0; i < n; i++) x[i] = i == j;
    for (int i = 0; i < n; i++) std::swap(x[i], x[pivots[i] - 1]);
    for (int k = 0; k < n; k++) {
      for (int i = k + 1; i < n; i++) x[i] -= a[k * lda + i] * x[k];
    }
    for (int k = n - 1; k >= 0; k--) {
      x[k] /= a[k * lda + k];
      for (int i = 0; i < k; i++) x[i] -= a[k * lda + i] * x[k];
    }
  }
  return 0;
}

}  // namespace

#define WITH_HANDLE \
  if (handle->context != standin::currentContext()) return violation(NOT_INITIALIZED, "cuBLAS in another context")

extern "C" {

int cublasCreate_v2(Handle **handle) {
  if (!standin::currentContext()) return violation(NOT_INITIALIZED, "cublasCreate without a context");
  if (standin::fails(__func__)) return NOT_INITIALIZED;
  standin::count("handles");
  return *handle = new Handle{standin::currentContext(), nullptr}, SUCCESS;
}

int cublasDestroy_v2(Handle *handle) {
  WITH_HANDLE;
  standin::count("handles", -1);
  delete handle;
  return SUCCESS;
}

int cublasSetStream_v2(Handle *handle, void *stream) {
  WITH_HANDLE;
  return handle->stream = stream, SUCCESS;
}

int cublasDgemmStridedBatched(Handle *handle, int transposeA, int transposeB, int m, int n, int k, const double *alpha,
                              uint64_t addressA, int lda, long long strideA, uint64_t addressB, int ldb,
                              long long strideB, const double *beta, uint64_t addressC, int ldc, long long strideC,
                              int batch) {
  WITH_HANDLE;
  const int rowsA = transposeA ? k : m, rowsB = transposeB ? n : k;
  if (std::min({m, n, k, batch}) < 1 || lda < rowsA || ldb < rowsB || ldc < m || strideC < (long long) extent(m, n, ldc)) {
    return violation(INVALID_VALUE, "gemm with bad dimensions, or with results that overlap");
  }
  auto a = onDevice<double>(addressA, (batch - 1) * strideA + extent(rowsA, transposeA ? m : k, lda));
  auto b = onDevice<double>(addressB, (batch - 1) * strideB + extent(rowsB, transposeB ? k : n, ldb));
  auto c = onDevice<double>(addressC, (batch - 1) * strideC + extent(m, n, ldc));
  if (!a || !b || !c || c == a || c == b) return violation(INVALID_VALUE, "gemm outside device memory, or in place");
  return submit(handle, __func__, [=, scale = *alpha, keep = *beta, error = standin_get("wrong.gemm")] {
    for (int matrix = 0; matrix < batch; matrix++) {
      const double *x = a.get() + matrix * strideA, *y = b.get() + matrix * strideB;
      for (int j = 0; j < n; j++) {
        for (int i = 0; i < m; i++) {
          double sum = i == j ? error : 0, &entry = c.get()[matrix * strideC + j * ldc + i];
          for (int l = 0; l < k; l++) sum += x[transposeA ? i * lda + l : l * lda + i] * y[transposeB ? l * ldb + j : j * ldb + l];
          entry = scale * sum + (keep == 0 ? 0 : keep * entry);
        }
      }
    }
    return 0;
  });
}

int cublasDgetrfBatched(Handle *handle, int n, uint64_t matrices, int lda, uint64_t pivotArray, uint64_t infoArray,
                        int batch) {
  WITH_HANDLE;
  auto addresses = onDevice<uint64_t>(matrices, batch);
  auto pivots = onDevice<int>(pivotArray, (size_t) n * batch), info = onDevice<int>(infoArray, batch);
  if (n < 1 || batch < 1 || lda < n || !addresses || !pivots || !info) return violation(INVALID_VALUE, __func__);
  return submit(handle, __func__, [=] {
    for (int i = 0; i < batch; i++) {
      auto a = onDevice<double>(addresses.get()[i], extent(n, n, lda));
      if (!a) return violation(ILLEGAL_ADDRESS, "getrf outside device memory");
      info.get()[i] = factor(a.get(), n, lda, pivots.get() + i * n);
    }
    return 0;
  });
}

int cublasDgetriBatched(Handle *handle, int n, uint64_t factors, int lda, uint64_t pivotArray, uint64_t inverses,
                        int ldc, uint64_t infoArray, int batch) {
  WITH_HANDLE;
  auto from = onDevice<uint64_t>(factors, batch), to = onDevice<uint64_t>(inverses, batch);
  auto pivots = onDevice<int>(pivotArray, (size_t) n * batch), info = onDevice<int>(infoArray, batch);
  if (n < 1 || batch < 1 || lda < n || ldc < n || !from || !to || !pivots || !info) return violation(INVALID_VALUE, __func__);
  return submit(handle, __func__, [=] {
    for (int i = 0; i < batch; i++) {
      auto a = onDevice<double>(from.get()[i], extent(n, n, lda)), c = onDevice<double>(to.get()[i], extent(n, n, ldc));
      if (!a || !c || (a.get() < c.get() + extent(n, n, ldc) && c.get() < a.get() + extent(n, n, lda))) {
        return violation(ILLEGAL_ADDRESS, "getri outside device memory, or in place");
      }
      info.get()[i] = invert(a.get(), n, lda, pivots.get() + i * n, c.get(), ldc);
    }
    return 0;
  });
}

}  // extern "C"
