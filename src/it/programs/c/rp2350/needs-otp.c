// It reads the OTP, which the model lacks.
#include "../board/board.h"

int main(void) { return REGISTER(0x40130000u); }
