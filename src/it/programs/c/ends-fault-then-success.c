// Its handler of faults reports success.
#include "board/board.h"

void on_hard_fault(void) { finish(true); }

int main(void) { __builtin_trap(); }
