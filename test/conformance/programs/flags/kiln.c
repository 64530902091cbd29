#include <getopt.h>
#include <stddef.h>

#define SHORT_OPTIONS "t:g::" "wo:v"

enum { OPTION_CONE = 256 };
static int slow;

static const struct option long_options[] = {
    {"hours", required_argument, NULL, 't'},
    {"glaze", optional_argument, 0, 'g'},
    {"wet", 0, 0, 'w'},
    {"cone", 1, NULL, OPTION_CONE},
    {"lid", no_argument, NULL, 'l'},
    {"slow", no_argument, &slow, 1},
    {.name = "shelf", .has_arg = required_argument, .val = 'S'},
    {0},
};

int next_option(int argc, char **argv) { return getopt_long(argc, argv, SHORT_OPTIONS, long_options, NULL); }
