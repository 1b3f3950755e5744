// Numbers in other bases, and a small printf.

#include "io/format.h"

#include "core/digits.h"
#include "core/system.h"

static void put_digits(int64_t number, unsigned base, int width, bool in_upper_case) {
  char text[MOST_DIGITS];
  char *end = text + sizeof text;
  char *start = format_unsigned(end, (uint64_t)number, base);
  while (end - start < width)
    *--start = '0';
  for (; start < end; ++start)
    __pins_put_char(in_upper_case && *start >= 'a' ? *start - 'a' + 'A' : *start);
}

void __pins_put_unsigned(int64_t number) {
  put_digits(number, 10, 0, false);
}

void __pins_put_hex(int64_t number) {
  __pins_put_text("0x", NULL);
  put_digits(number, 16, number >= 0 && number <= INT32_MAX ? 8 : 16, false);
}

void __pins_put_binary(int64_t number) {
  __pins_put_text("0b", NULL);
  put_digits(number, 2, 64, false);
}

static void put_conversion(char letter, va_list *arguments) {
  switch (letter) {
  case 'd':
    __pins_put_int(va_arg(*arguments, int64_t));
    break;
  case 'x':
  case 'X':
    put_digits(va_arg(*arguments, int64_t), 16, 0, letter == 'X');
    break;
  case 'c':
    __pins_put_char(va_arg(*arguments, int64_t));
    break;
  case 'b':
    __pins_put_char(va_arg(*arguments, int64_t) ? '1' : '0');
    break;
  case 'B':
    __pins_put_text(va_arg(*arguments, int64_t) ? "true" : "false", NULL);
    break;
  case 'p':
  case 'P':
    __pins_put_char('@');
    put_digits(va_arg(*arguments, int64_t), 16, 16, letter == 'P');
    break;
  case '%':
    __pins_put_char('%');
    break;
  default:
    break;
  }
}

void __pins_format(const char *format, va_list *arguments, text_writer *put_text,
                   const struct pins_site *site) {
  if (!format)
    __pins_fail_nil(site);
  for (; *format != '\0'; ++format) {
    if (*format != '%')
      __pins_put_char(*format);
    else if (*++format == '\0')
      return;
    else if (*format == 's')
      put_text(va_arg(*arguments, const char *), site);
    else
      put_conversion(*format, arguments);
  }
}

void __pins_put_formatted(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  __pins_format(format, &arguments, __pins_put_text, NULL);
  va_end(arguments);
}
