// Runs the threads of each block as fibres, which take turns at barriers. JCuda exists only for x86-64, as does this.
#include <sys/mman.h>

#include <vector>

#include "standin.h"

// Saves the registers that a call must keep and the stack pointer, and resumes another stack. The C library's
// swapcontext makes a system call each time, which would cost more than most kernels.
extern "C" void standin_switch(void **save, void *resume);
asm(".text\n.globl standin_switch\n.hidden standin_switch\nstandin_switch:\n"
    "push %rbp; push %rbx; push %r12; push %r13; push %r14; push %r15\n"
    "mov %rsp, (%rdi); mov %rsi, %rsp\n"
    "pop %r15; pop %r14; pop %r13; pop %r12; pop %rbx; pop %rbp; ret\n");

namespace {

// A CUDA thread has at most 512 KiB of local memory. The odd part spreads the stacks over the cache.
constexpr size_t STACK = (576 << 10) + 320;
constexpr int FINISHED = -1;

struct Block {
  const standin::Kernel &kernel;
  void **arguments;
  unsigned blocks, index, lane;
  std::vector<void *> fibres;
  void *scheduler;
  int site;
};

thread_local Block *running;

void yield(int site) {
  running->site = site;
  standin_switch(&running->fibres[running->lane], running->scheduler);
}

void start() {
  running->kernel.thread(running->arguments, running->index, running->lane, running->blocks, yield);
  yield(FINISHED);
}

// A stack whose first resumption pops six registers and returns into start(), aligned as after a call.
void *freshFibre(char *top) {
  void **stack = (void **) top - 2;
  *stack = (void *) start;
  return stack - 6;
}

bool runBlock(Block &block, char *stacks) {
  int site = 0;
  for (bool first = true; site != FINISHED; first = false) {
    for (block.lane = 0; block.lane < block.fibres.size(); block.lane++) {
      void *fibre = first ? freshFibre(stacks + (block.lane + 1) * STACK) : block.fibres[block.lane];
      standin_switch(&block.scheduler, fibre);
      if (block.lane > 0 && block.site != site) return false;
      site = block.site;
    }
  }
  return true;
}

}  // namespace

bool standin::runGrid(const Kernel &kernel, void **arguments, unsigned blocks, unsigned lanes) {
  void *stacks = mmap(nullptr, lanes * STACK, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK, -1, 0);
  Block block{kernel, arguments, blocks, 0, 0, std::vector<void *>(lanes), nullptr, 0};
  running = &block;
  bool sound = stacks != MAP_FAILED;
  // A GPU promises no order of blocks, so the last comes first.
  for (block.index = blocks; sound && block.index-- > 0;) sound = runBlock(block, (char *) stacks);
  munmap(stacks, lanes * STACK);
  return sound;
}
