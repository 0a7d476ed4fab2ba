// Prints control characters, ANSI escapes, HTML and bytes that are not UTF-8.
#include "board/board.h"

int main(void) {
  print("bell\a backspace\b return\r delete\x7F null");
  UARTDR = 0;
  print("\n\x1B[31mred\x1B[0m \x1B[2J \x1B]0;title\a\n");
  print("<script>alert(1)</script> <b>&amp;</b> ]]> \"quoted\" \\\n");
  print("gr\xC3\xBCn \xFF\xC3\n");
  return 0;
}
