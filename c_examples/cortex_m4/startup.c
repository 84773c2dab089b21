// What runs before `main` on a Cortex-M4. Output and the exit status go to the debugger or the
// emulator, by semihosting.
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

extern char data_start[], data_end[], data_in_flash[], bss_start[], end[], stack_top[];
int main(void);
void initialise_monitor_handles(void);

void reset(void) {
  // The Coprocessor Access Control Register: the floating-point unit starts switched off.
  *(volatile uint32_t *)0xe000ed88 |= 0xf << 20;
  __asm__ volatile("dsb; isb");
  memcpy(data_start, data_in_flash, (size_t)(data_end - data_start));
  memset(bss_start, 0, (size_t)(end - bss_start));
  initialise_monitor_handles();
  int status = main();
  fflush(stdout);
  _exit(status);
}

static void fault(void) { _exit(3); }

__attribute__((section(".vectors"), used)) static const struct {
  char *stack;
  void (*reset)(void), (*non_maskable)(void), (*hard_fault)(void);
} vectors = {stack_top, reset, fault, fault};
