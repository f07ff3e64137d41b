// Settings, counters and the compilation of kernels.
#include <unistd.h>

#include <atomic>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <map>
#include <mutex>
#include <sstream>

#include "standin.h"

namespace {

std::mutex &lock = *new std::mutex;

std::map<std::string, long> defaults() {
  std::map<std::string, long> values = {
      {"devices", 1}, {"architecture", 86}, {"driver", 12060}, {"toolkit", 12060}, {"memory", 4L << 30},
      {"multiprocessors", 2}, {"threads each", 256}};
  const char *text = getenv("STANDIN");
  std::istringstream settings(text ? text : "");
  for (std::string name, value; getline(settings, name, '=') && getline(settings, value, ',');) {
    values[name] = stol(value);
  }
  return values;
}

// Never destroyed, like all state here: a thread of the JVM may still call while the process exits.
std::map<std::string, long> &values = *new auto(defaults());

}  // namespace

void standin_set(const char *name, long value) {
  std::lock_guard guard(lock);
  values[name] = value;
}

long standin_get(const char *name) {
  std::lock_guard guard(lock);
  return values[name];
}

void standin_reset() {
  std::lock_guard guard(lock);
  values = defaults();
}

void standin::count(const std::string &name, long step) {
  std::lock_guard guard(lock);
  values[name] += step;
}

int standin::violation(int code, const std::string &what) {
  count("violations");
  fprintf(stderr, "CUDA stand-in: %s\n", what.c_str());
  return code;
}

bool standin::fails(const char *call) {
  std::lock_guard guard(lock);
  long &left = values[std::string("fail.") + call];
  return left > 0 && --left == 0;
}

std::string standin::compile(const std::string &source, std::string &log) {
  static std::atomic<int> serial;
  const std::string library = STANDIN_HOME "/kernel-" + std::to_string(std::hash<std::string>()(source)) + ".so";
  if (access(library.c_str(), R_OK) == 0) return library;
  const std::string scratch = library + "." + std::to_string(getpid()) + "." + std::to_string(serial++);
  std::ofstream(scratch + ".cu") << source << "\nSTANDIN_EXPORTS\n";
  // As under NVRTC, there are no system headers.
  const std::string command = "g++ -x c++ -std=c++17 -O2 -mpopcnt -w -nostdinc -shared -fPIC -fvisibility=hidden "
                              "-include '" STANDIN_HOME "/device.h' -o '" + scratch + "' '" + scratch + ".cu' 2>&1";
  FILE *output = popen(command.c_str(), "r");
  for (int c; output && (c = fgetc(output)) != EOF;) log += (char) c;
  const bool built = output && pclose(output) == 0 && rename(scratch.c_str(), library.c_str()) == 0;
  remove((scratch + ".cu").c_str());
  return built ? library : "";
}
