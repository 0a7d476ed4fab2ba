// It turns the SAU on, which the model lacks.
#include "../board/board.h"

int main(void) { return REGISTER(0xE000EDD0u) = 1; }
