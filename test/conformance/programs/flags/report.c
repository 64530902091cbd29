/* Asks getopt_long about each letter and each name of the table, and prints what it accepts as JSON. */
#include <stdio.h>
#include "kiln.c"

/* What the parser gives for one word, or 0 where it refuses it. */
static int parse(const char *format, const char *name, int *takes_value) {
    char word[64], *argv[] = {"kiln", word, NULL};
    snprintf(word, sizeof word, format, name);
    optind = opterr = 0;
    int found = next_option(2, argv);
    *takes_value = optarg != NULL;
    return found == '?' ? 0 : found;
}

int main(void) {
    int takes_value, paired[512] = {0};
    const char *comma = "";
    printf("{\"flags\": {");
    for (const struct option *option = long_options; option->name; option++, comma = ",") {
        char letter[] = {option->val < 128 ? option->val : 0, 0};
        int has_short = letter[0] && parse("-%sx", letter, &takes_value) == option->val;
        paired[option->val] = has_short;
        parse("--%s=x", option->name, &takes_value);
        printf("%s\"kiln --%s\": {\"short\": \"%s%s\", \"placeholder\": \"%s\"}", comma, option->name, has_short ? "-" : "",
               has_short ? letter : "", takes_value ? "ARG" : "");
    }
    for (char letter[] = "A"; letter[0] <= 'z'; letter[0]++)
        if (!paired[(int)letter[0]] && parse("-%sx", letter, &takes_value))
            printf(",\"kiln -%s\": {\"placeholder\": \"%s\"}", letter, takes_value ? "ARG" : "");
    puts("}}");
}
