// libnvrtc.so.MAJOR. It knows the architectures of CUDA 12.6, and gives machine code only for a real one.
#include <cstdio>
#include <cstring>
#include <set>

#include "standin.h"

namespace {

enum Result { SUCCESS = 0, INVALID_INPUT = 3, INVALID_PROGRAM = 4, INVALID_OPTION = 5, COMPILATION = 6 };

struct Program {
  std::string source, log, ptx, cubin;
};

int give(const std::string &text, char *target, size_t terminator) {
  return memcpy(target, text.c_str(), text.size() + terminator), SUCCESS;
}

}  // namespace

extern "C" {

// No real NVRTC has this minor version, so the kernel cache can never confuse the two.
int nvrtcVersion(int *major, int *minor) { return *major = MAJOR, *minor = 99, SUCCESS; }

int nvrtcCreateProgram(Program **program, const char *source, const char *, int headers, const char **, const char **) {
  if (!source || headers) return standin::violation(INVALID_INPUT, __func__);
  standin::count("programs");
  return *program = new Program{source, "", "", ""}, SUCCESS;
}

int nvrtcDestroyProgram(Program **program) {
  if (!*program) return standin::violation(INVALID_PROGRAM, __func__);
  standin::count("programs", -1);
  delete *program;
  return *program = nullptr, SUCCESS;
}

int nvrtcCompileProgram(Program *program, int count, const char **options) {
  static const std::set<int> known = {50, 52, 53, 60, 61, 62, 70, 72, 75, 80, 86, 87, 89, 90};
  int architecture = 52;
  bool real = false;
  for (int i = 0; i < count; i++) {
    real = sscanf(options[i], "--gpu-architecture=sm_%d", &architecture) == 1;
    if (!real && sscanf(options[i], "--gpu-architecture=compute_%d", &architecture) != 1) {
      return standin::violation(INVALID_OPTION, options[i]);
    }
  }
  if (!known.count(architecture)) {
    program->log = "nvrtc: error: invalid value for --gpu-architecture (-arch)";
    return INVALID_OPTION;
  }
  standin::count("compilations");
  if (standin::compile(program->source, program->log).empty()) return COMPILATION;
  const std::string image = " " + std::to_string(architecture) + " " + std::to_string(standin_get("toolkit")) + " " +
                            std::to_string(program->source.size()) + "\n" + program->source;
  program->ptx = "ptx" + image;
  program->cubin = real ? "cubin" + image : "";
  return SUCCESS;
}

int nvrtcGetProgramLogSize(Program *program, size_t *size) { return *size = program->log.size() + 1, SUCCESS; }
int nvrtcGetProgramLog(Program *program, char *log) { return give(program->log, log, 1); }
int nvrtcGetPTXSize(Program *program, size_t *size) { return *size = program->ptx.size() + 1, SUCCESS; }
int nvrtcGetPTX(Program *program, char *ptx) { return give(program->ptx, ptx, 1); }
int nvrtcGetCUBINSize(Program *program, size_t *size) { return *size = program->cubin.size(), SUCCESS; }
int nvrtcGetCUBIN(Program *program, char *cubin) { return give(program->cubin, cubin, 0); }

}  // extern "C"
