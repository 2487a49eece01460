#include "base/message.h"

#include "base/span.h"
#include "system/c_locale.h"

static void escape(char *message, const char *raw)
{
    static const char HEX[] = "0123456789abcdef";
    const char *end = raw + strlen(raw);
    const char *limit = message + MESSAGE_SIZE - sizeof "\\x00";
    while (raw < end && message <= limit) {
        const unsigned char byte = (unsigned char)*raw;
        const int32_t length = utf8_length(raw, end - raw);
        const bool high_control = length == 2 && byte == 0xc2 && (unsigned char)raw[1] < 0xa0;
        if (length == 0 || byte < ' ' || byte == 0x7f || high_control) {
            const char escaped[] = {'\\', 'x', HEX[byte >> 4], HEX[byte & 15]};
            memcpy(message, escaped, sizeof escaped);
            message += sizeof escaped;
            raw++;
        } else {
            memcpy(message, raw, (size_t)length);
            message += length;
            raw += length;
        }
    }
    *message = '\0';
}

void message_format(char *message, const char *format, va_list arguments)
{
    char raw[MESSAGE_SIZE];
    format_text(raw, sizeof raw, format, arguments);
    escape(message, raw);
}

void message_print(char *message, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    message_format(message, format, arguments);
    va_end(arguments);
}
