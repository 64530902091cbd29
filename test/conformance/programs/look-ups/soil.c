#include <stdio.h>

typedef enum { Clay, Peat, Loam, Silt } Soil;

const char *bySwitch(Soil s) {
  switch (s) {
  case Clay: return "mattock";
  case Peat:
  case Loam: return "spade";
  default: break;
  }
  return "hoe";
}

const char *afterLog(Soil s) {
  fprintf(stderr, "looking up %d\n", s);
  switch (s) {
  case Clay: { return "mattock"; }
  case Peat:
  case Loam: return "spade";
  default: return "hoe";
  }
}

const char *byIf(Soil s) {
  if (s == Clay) return "mattock";
  else if (s == Peat || s == Loam) { return "spade"; }
  return "hoe";
}

const char *byAssignment(Soil s) {
  const char *tool = "hoe";
  switch (s) {
  case Clay: tool = "mattock"; break;
  case Peat: tool = "slane";
  case Loam: tool = "spade"; break;
  default:;
  }
  return tool;
}

static const char *tools[] = { [Clay] = "mattock", [Peat] = "spade", [Loam] = "spade", [Silt] = "hoe" };

const char *byMap(Soil s) { return tools[s]; }

const char *byFallback(Soil s) {
  static const char *const some[] = { "mattock", "spade", "spade" };
  if ((unsigned)s >= sizeof(some) / sizeof(some[0])) return "hoe";
  return some[s];
}

#define TOOL(soil, text) case soil: return text;

const char *byNesting(Soil s) {
  switch ((int)s) {
    TOOL(Clay, "mattock")
#if 0
    TOOL(Peat, "slane")
#endif
  }
  return !(s == Silt) ? "spade" : "hoe";
}

int main(void) {
  const char *(*all[])(Soil) = { bySwitch, afterLog, byIf, byAssignment, byMap, byFallback, byNesting };
  for (int i = 0; i < 7; i++) printf("%s %s %s %s\n", all[i](Clay), all[i](Peat), all[i](Loam), all[i](Silt));
}
