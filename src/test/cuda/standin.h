// What the stand-ins for the CUDA driver, NVRTC and cuBLAS share. They exist for the tests alone: they execute the
// real kernel source on the CPU, and refuse whatever NVIDIA's documentation forbids or leaves undefined.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <string>

extern "C" {
// Settings that inject faults, and counters. A child process takes them from STANDIN, as in "devices=2,driver=11080".
void standin_set(const char *name, long value);
long standin_get(const char *name);
void standin_reset();
}

namespace standin {

void count(const std::string &name, long step = 1);

// Counts and prints a misuse of the API, and returns the error code.
int violation(int code, const std::string &what);

// Whether a setting names this call as the one to fail now. The setting counts down, so 3 fails the third call.
bool fails(const char *call);

// The calling thread's context, or null.
const void *currentContext();

// The bytes behind a device address of the current context, or null if they are not all in one allocation.
std::shared_ptr<char> resolve(uint64_t address, size_t bytes);

// Queues work, which runs only when the host waits for it and returns a CUresult. False for a foreign stream.
bool enqueue(void *stream, std::function<int()> work);

// Compiles CUDA source with g++, and returns the path of the library, or "" and the log.
std::string compile(const std::string &source, std::string &log);

struct Kernel {
  void (*thread)(void **arguments, unsigned block, unsigned lane, unsigned blocks, void (*barrier)(int));
  unsigned bound;
};

// Runs a grid. False if the threads of a block do not all meet the same barriers.
bool runGrid(const Kernel &kernel, void **arguments, unsigned blocks, unsigned lanes);

}  // namespace standin
