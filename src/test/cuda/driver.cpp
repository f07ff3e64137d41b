// libcuda.so.1. Device addresses cannot be read by the host, fresh memory is rubbish, work in a stream runs only when
// the host waits for it, and a fault spoils its context until that is released.
#include <dlfcn.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <map>
#include <mutex>
#include <vector>

#include "standin.h"

using standin::violation;

namespace {

enum Result {
  SUCCESS = 0, INVALID_VALUE = 1, OUT_OF_MEMORY = 2, NOT_INITIALIZED = 3, NO_DEVICE = 100, INVALID_DEVICE = 101,
  INVALID_IMAGE = 200, INVALID_CONTEXT = 201, NO_BINARY_FOR_GPU = 209, INVALID_PTX = 218,
  UNSUPPORTED_PTX_VERSION = 222, INVALID_HANDLE = 400, NOT_FOUND = 500, ILLEGAL_ADDRESS = 700, LAUNCH_FAILED = 719
};

constexpr size_t FENCE = 4096;
constexpr char RUBBISH = (char) 0xCD;

// Memory between two fences, which show a kernel's stray writes.
struct Allocation {
  std::vector<char> bytes;
  explicit Allocation(size_t size) : bytes(size + 2 * FENCE, RUBBISH) {}
  char *data() { return bytes.data() + FENCE; }
  size_t size() const { return bytes.size() - 2 * FENCE; }
  bool intact() {
    auto untouched = [](char *fence) { return std::count(fence, fence + FENCE, RUBBISH) == FENCE; };
    return untouched(bytes.data()) && untouched(data() + size());
  }
};
using Memory = std::map<uint64_t, std::shared_ptr<Allocation>>;
using Work = std::vector<std::function<int()>>;

struct Event {
  void *stream = nullptr;
  size_t position = 0;
};

struct Context {
  int references = 0, fault = SUCCESS;
  size_t used = 0;
  Memory device, pinned;
  std::map<void *, Work> streams;
  std::map<void *, Event> events;
  std::map<void *, void *> modules;
  std::map<void *, standin::Kernel> functions;
};

constexpr int MOST_DEVICES = 4;
std::recursive_mutex &lock = *new std::recursive_mutex;
Context *const contexts = new Context[MOST_DEVICES];
thread_local Context *current;
bool initialised;
uint64_t nextAddress = 0x4000000000000000;  // Not a valid address on the host.
uintptr_t nextHandle = 0x1000;

void *newHandle() { return (void *) (nextHandle += 16); }

std::string ofDevice(const char *name) { return name + ("." + std::to_string(current - contexts)); }

std::shared_ptr<char> find(Memory &memory, uint64_t address, size_t bytes) {
  auto after = memory.upper_bound(address);
  if (after == memory.begin()) return nullptr;
  auto &[start, allocation] = *--after;
  if (address - start + bytes > allocation->size()) return nullptr;
  return {allocation, allocation->data() + (address - start)};
}

template <typename Map, typename Key>
int release(Map &owned, Key key, const char *call) {
  return owned.erase(key) ? current->fault : violation(INVALID_HANDLE, call + std::string(" of a foreign handle"));
}

int freeMemory(Memory &memory, uint64_t address, const char *call) {
  if (memory.count(address) && memory[address].use_count() > 1) violation(0, call + std::string(" of memory in use"));
  return release(memory, address, call);
}

// Runs the first so many pieces of a stream's work, outside the lock, so that streams overlap.
int finish(std::unique_lock<std::recursive_mutex> &guard, void *stream, size_t count) {
  Work &queued = current->streams[stream];
  Work due(queued.begin(), queued.begin() + std::min(count, queued.size()));
  queued.erase(queued.begin(), queued.begin() + due.size());
  int result = current->fault;
  guard.unlock();
  for (auto &work : due) result = result ? result : work();
  due.clear();
  guard.lock();
  return current->fault = current->fault ? current->fault : result;
}

int copy(std::shared_ptr<char> to, std::shared_ptr<char> from, size_t bytes, void *stream) {
  if (!to || !from) return violation(INVALID_VALUE, "a copy outside device memory or outside pinned memory");
  return standin::enqueue(stream, [=] { return memcpy(to.get(), from.get(), bytes), SUCCESS; }) ? SUCCESS : INVALID_HANDLE;
}

}  // namespace

#define WITH_DEVICE(device)                                                                      \
  std::unique_lock guard(lock);                                                                  \
  if (!initialised) return violation(NOT_INITIALIZED, __func__ + std::string(" before cuInit")); \
  if (device < 0 || device >= standin_get("devices")) return violation(INVALID_DEVICE, __func__); \
  if (standin::fails(__func__)) return OUT_OF_MEMORY

#define WITH_CONTEXT            \
  std::unique_lock guard(lock); \
  if (!current || !current->references) return violation(INVALID_CONTEXT, __func__ + std::string(" without a context"))

#define WITH_SOUND_CONTEXT                   \
  WITH_CONTEXT;                              \
  if (current->fault) return current->fault; \
  if (standin::fails(__func__)) return OUT_OF_MEMORY

const void *standin::currentContext() {
  std::unique_lock guard(lock);
  return current && current->references ? current : nullptr;
}

std::shared_ptr<char> standin::resolve(uint64_t address, size_t bytes) {
  std::unique_lock guard(lock);
  return find(current->device, address, bytes);
}

bool standin::enqueue(void *stream, std::function<int()> work) {
  std::unique_lock guard(lock);
  if (!current->streams.count(stream)) return violation(false, "work for the default stream or another context's");
  current->streams[stream].push_back(work);
  return true;
}

extern "C" {

int cuInit(unsigned flags) {
  if (flags) return violation(INVALID_VALUE, "cuInit with flags");
  if (standin_get("stall")) {
    // Like a real library, it cannot stand being torn down under a call.
    atexit([] { fputs("CUDA stand-in: torn down in a call\n", stderr), abort(); });
    fputs("stalled\n", stderr);
    for (;;) pause();
  }
  initialised = true;
  return standin_get("devices") ? SUCCESS : NO_DEVICE;
}

int cuDriverGetVersion(int *version) { return *version = standin_get("driver"), SUCCESS; }

int cuDeviceGetCount(int *count) {
  WITH_DEVICE(0);
  return *count = standin_get("devices"), SUCCESS;
}

int cuDeviceGet(int *device, int ordinal) {
  WITH_DEVICE(ordinal);
  return *device = ordinal, SUCCESS;
}

int cuDeviceGetName(char *name, int length, int device) {
  WITH_DEVICE(device);
  return snprintf(name, length, "CUDA stand-in on the CPU"), SUCCESS;
}

int cuDeviceTotalMem_v2(size_t *bytes, int device) {
  WITH_DEVICE(device);
  return *bytes = standin_get("memory"), SUCCESS;
}

int cuDeviceGetAttribute(int *value, int attribute, int device) {
  WITH_DEVICE(device);
  switch (attribute) {
    case 16: return *value = standin_get("multiprocessors"), SUCCESS;  // MULTIPROCESSOR_COUNT
    case 39: return *value = standin_get("threads each"), SUCCESS;  // MAX_THREADS_PER_MULTIPROCESSOR
    case 75: return *value = standin_get("architecture") / 10, SUCCESS;
    case 76: return *value = standin_get("architecture") % 10, SUCCESS;
    default: return violation(INVALID_VALUE, "an unknown attribute");
  }
}

int cuDevicePrimaryCtxRetain(Context **context, int device) {
  WITH_DEVICE(device);
  *context = &contexts[device];
  contexts[device].references++;
  standin::count("contexts");
  return SUCCESS;
}

int cuDevicePrimaryCtxRelease_v2(int device) {
  WITH_DEVICE(device);
  Context &c = contexts[device];
  if (!c.references) return violation(INVALID_CONTEXT, "a context was released twice");
  standin::count("contexts", -1);
  if (--c.references == 0) {
    if (c.device.size() + c.pinned.size() + c.streams.size() + c.events.size() + c.modules.size()) {
      violation(0, "a context was released with memory, streams, events or modules still in it");
    }
    c = Context();
  }
  return SUCCESS;
}

int cuCtxSetCurrent(Context *context) {
  std::unique_lock guard(lock);
  if (context && (context < contexts || context >= contexts + MOST_DEVICES || !context->references)) {
    return violation(INVALID_CONTEXT, "cuCtxSetCurrent of a dead context");
  }
  return current = context, SUCCESS;
}

int cuMemAlloc_v2(uint64_t *address, size_t bytes) {
  WITH_SOUND_CONTEXT;
  if (!bytes) return violation(INVALID_VALUE, "cuMemAlloc of nothing");
  if (current->used + bytes > (size_t) standin_get("memory")) return standin::count("refusals"), OUT_OF_MEMORY;
  current->used += bytes;
  current->device[*address = nextAddress] = std::make_shared<Allocation>(bytes);
  nextAddress += (bytes + 2 * FENCE) / 256 * 256;
  return SUCCESS;
}

int cuMemFree_v2(uint64_t address) {
  WITH_CONTEXT;
  if (current->device.count(address)) current->used -= current->device[address]->size();
  return freeMemory(current->device, address, __func__);
}

int cuMemAllocHost_v2(void **pointer, size_t bytes) {
  WITH_SOUND_CONTEXT;
  if (!bytes) return violation(INVALID_VALUE, "cuMemAllocHost of nothing");
  auto allocation = std::make_shared<Allocation>(bytes);
  current->pinned[(uint64_t) (*pointer = allocation->data())] = allocation;
  return SUCCESS;
}

int cuMemFreeHost(void *pointer) {
  WITH_CONTEXT;
  return freeMemory(current->pinned, (uint64_t) pointer, __func__);
}

int cuMemcpyHtoDAsync_v2(uint64_t to, const void *from, size_t bytes, void *stream) {
  WITH_SOUND_CONTEXT;
  return copy(find(current->device, to, bytes), find(current->pinned, (uint64_t) from, bytes), bytes, stream);
}

int cuMemcpyDtoHAsync_v2(void *to, uint64_t from, size_t bytes, void *stream) {
  WITH_SOUND_CONTEXT;
  return copy(find(current->pinned, (uint64_t) to, bytes), find(current->device, from, bytes), bytes, stream);
}

int cuMemsetD32Async(uint64_t address, unsigned value, size_t count, void *stream) {
  WITH_SOUND_CONTEXT;
  auto words = find(current->device, address, 4 * count);
  if (!words || address % 4) return violation(INVALID_VALUE, "a memset outside device memory");
  auto work = [=] { return std::fill_n((unsigned *) words.get(), count, value), SUCCESS; };
  return standin::enqueue(stream, work) ? SUCCESS : INVALID_HANDLE;
}

int cuStreamCreate(void **stream, unsigned flags) {
  WITH_SOUND_CONTEXT;
  if (flags > 1) return violation(INVALID_VALUE, "unknown flags for a stream");
  current->streams[*stream = newHandle()];
  standin_set("streams", std::max<long>(standin_get("streams"), current->streams.size()));
  return SUCCESS;
}

int cuStreamSynchronize(void *stream) {
  WITH_CONTEXT;
  return current->streams.count(stream) ? finish(guard, stream, SIZE_MAX) : violation(INVALID_HANDLE, __func__);
}

int cuStreamDestroy_v2(void *stream) {
  WITH_CONTEXT;
  return release(current->streams, stream, __func__);
}

int cuEventCreate(void **event, unsigned flags) {
  WITH_SOUND_CONTEXT;
  if (flags > 7) return violation(INVALID_VALUE, "unknown flags for an event");
  return current->events[*event = newHandle()], SUCCESS;
}

int cuEventRecord(void *event, void *stream) {
  WITH_SOUND_CONTEXT;
  if (!current->events.count(event) || !current->streams.count(stream)) return violation(INVALID_HANDLE, __func__);
  return current->events[event] = {stream, current->streams[stream].size()}, SUCCESS;
}

int cuEventSynchronize(void *event) {
  WITH_CONTEXT;
  if (!current->events.count(event)) return violation(INVALID_HANDLE, __func__);
  const Event recorded = current->events[event];
  current->events[event] = Event();
  return recorded.stream ? finish(guard, recorded.stream, recorded.position) : SUCCESS;
}

int cuEventDestroy_v2(void *event) {
  WITH_CONTEXT;
  return release(current->events, event, __func__);
}

// An image is a line "cubin|ptx ARCHITECTURE TOOLKIT LENGTH", and then the source.
int cuModuleLoadData(void **module, const char *image) {
  WITH_SOUND_CONTEXT;
  char kind[8];
  int built, toolkit, header;
  size_t length;
  if (sscanf(std::string(image, strnlen(image, 64)).c_str(), "%7s %d %d %zu%n", kind, &built, &toolkit, &length, &header) != 4) {
    return violation(INVALID_IMAGE, "a damaged image");
  }
  const long architecture = standin_get("architecture"), driver = standin_get("driver");
  if (strcmp(kind, "ptx") == 0) {
    if (image[header + 1 + length]) return violation(INVALID_PTX, "PTX without its terminating zero");
    if (toolkit > driver) return UNSUPPORTED_PTX_VERSION;
    if (built > architecture) return INVALID_PTX;
  } else if (toolkit / 1000 > driver / 1000) {
    return INVALID_IMAGE;
  } else if (built / 10 != architecture / 10 || built > architecture) {
    return NO_BINARY_FOR_GPU;
  }
  std::string log;
  const std::string path = standin::compile(std::string(image + header + 1, length), log);
  void *library = path.empty() ? nullptr : dlopen(path.c_str(), RTLD_NOW);
  if (!library) return violation(INVALID_IMAGE, "an image that does not build: " + log);
  standin::count(std::string("loads.") + kind);
  return current->modules[*module = newHandle()] = library, SUCCESS;
}

// A function has the handle of its module.
int cuModuleGetFunction(void **function, void *module, const char *name) {
  WITH_SOUND_CONTEXT;
  if (!current->modules.count(module)) return violation(INVALID_HANDLE, __func__);
  void *thread = dlsym(current->modules[module], (name + std::string("_thread")).c_str());
  if (!thread) return NOT_FOUND;
  current->functions[*function = module] = {(decltype(standin::Kernel::thread)) thread,
                                            *(unsigned *) dlsym(current->modules[module], "lagzero_bound")};
  return SUCCESS;
}

int cuModuleUnload(void *module) {
  WITH_CONTEXT;
  current->functions.erase(module);
  return release(current->modules, module, __func__);
}

int cuLaunchKernel(void *function, unsigned blocks, unsigned gridY, unsigned gridZ, unsigned lanes, unsigned blockY,
                   unsigned blockZ, unsigned shared, void *stream, void **parameters, void **extra) {
  WITH_SOUND_CONTEXT;
  if (!current->functions.count(function)) return violation(INVALID_HANDLE, "a launch of another context's kernel");
  const standin::Kernel kernel = current->functions[function];
  if (blocks < 1 || blocks > INT32_MAX || lanes < 1 || lanes > 1024 || lanes > kernel.bound || gridY != 1 ||
      gridZ != 1 || blockY != 1 || blockZ != 1 || shared > 48 << 10 || !parameters || extra) {
    return violation(INVALID_VALUE, "a launch outside the limits");
  }
  std::vector<std::shared_ptr<Allocation>> buffers;
  for (int i = 0; i < 5; i++) {
    const uint64_t address = *(uint64_t *) parameters[i];
    if (!current->device.count(address)) return violation(INVALID_VALUE, "a parameter that is not on this device");
    buffers.push_back(current->device[address]);
  }
  standin::count(ofDevice("launches"));
  const long threads = (long) blocks * lanes, refused = standin_get("refused threads"), latency = standin_get("latency");
  standin_set("widest launch", std::max(standin_get("widest launch"), threads));
  const bool crashes = standin::fails(ofDevice("launch").c_str()) || (refused && threads >= refused);
  const long wrongBits = standin_get(ofDevice("wrong").c_str()), firstWrong = standin_get("first wrong word");
  auto work = [=]() -> int {
    if (crashes) return LAUNCH_FAILED;
    if (latency) usleep(1000 * latency);
    void *arguments[] = {buffers[0]->data(), buffers[1]->data(), buffers[2]->data(), buffers[3]->data(), buffers[4]->data()};
    if (!standin::runGrid(kernel, arguments, blocks, lanes)) return violation(LAUNCH_FAILED, "a divergent barrier");
    for (auto &buffer : buffers) {
      if (!buffer->intact()) return violation(ILLEGAL_ADDRESS, "a kernel wrote outside its buffer");
    }
    for (size_t i = firstWrong; wrongBits && i < buffers[3]->size() / 4; i++) ((uint32_t *) arguments[3])[i] ^= wrongBits;
    return SUCCESS;
  };
  return standin::enqueue(stream, work) ? SUCCESS : INVALID_HANDLE;
}

}  // extern "C"
