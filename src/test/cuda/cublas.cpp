// libcublas.so.12. Matrices are column-major. It does not pivot, and refuses an array of pivots. Every other array,
// those of pointers included, must lie on the device, and is read when the stream gets there.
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
  if (standin::fails("cublas")) return EXECUTION_FAILED;
  standin::count("cublas calls");
  return standin::enqueue(handle->stream, work) ? SUCCESS : EXECUTION_FAILED;
}

// A = L·U in place. Returns the place of the first zero pivot, or 0.
int factor(double *a, int n, int lda) {
  int info = 0;
  for (int j = 0; j < n; j++) {
    double *column = a + (size_t) j * lda;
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

int invert(const double *a, int n, int lda, double *c, int ldc) {
  for (int j = 0; j < n; j++) {
    if (a[j * lda + j] == 0) return j + 1;
  }
  for (int j = 0; j < n; j++) {
    double *x = c + (size_t) j * ldc;
    for (int i = 0; i < n; i++) x[i] = i == j;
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

int cublasDgetrfBatched(Handle *handle, int n, uint64_t matrices, int lda, uint64_t pivotArray, uint64_t infoArray,
                        int batch) {
  WITH_HANDLE;
  auto addresses = onDevice<uint64_t>(matrices, batch);
  auto info = onDevice<int>(infoArray, batch);
  if (n < 1 || batch < 1 || lda < n || !addresses || pivotArray || !info) return violation(INVALID_VALUE, __func__);
  return submit(handle, __func__, [=, error = standin_get("wrong.getrf")] {
    for (int i = 0; i < batch; i++) {
      auto a = onDevice<double>(addresses.get()[i], extent(n, n, lda));
      if (!a) return violation(ILLEGAL_ADDRESS, "getrf outside device memory");
      info.get()[i] = factor(a.get(), n, lda);
      a.get()[0] += error;
    }
    return 0;
  });
}

int cublasDgetriBatched(Handle *handle, int n, uint64_t factors, int lda, uint64_t pivotArray, uint64_t inverses,
                        int ldc, uint64_t infoArray, int batch) {
  WITH_HANDLE;
  auto from = onDevice<uint64_t>(factors, batch), to = onDevice<uint64_t>(inverses, batch);
  auto info = onDevice<int>(infoArray, batch);
  if (n < 1 || batch < 1 || lda < n || ldc < n || !from || !to || pivotArray || !info) return violation(INVALID_VALUE, __func__);
  return submit(handle, __func__, [=] {
    for (int i = 0; i < batch; i++) {
      auto a = onDevice<double>(from.get()[i], extent(n, n, lda)), c = onDevice<double>(to.get()[i], extent(n, n, ldc));
      if (!a || !c || (a.get() < c.get() + extent(n, n, ldc) && c.get() < a.get() + extent(n, n, lda))) {
        return violation(ILLEGAL_ADDRESS, "getri outside device memory, or in place");
      }
      info.get()[i] = invert(a.get(), n, lda, c.get(), ldc);
    }
    return 0;
  });
}

}  // extern "C"
