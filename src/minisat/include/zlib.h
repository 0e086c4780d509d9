// Stands in for zlib, which MiniSat's headers name for a file parser that is never called here.
typedef void* gzFile;
static inline int gzread(gzFile, void*, unsigned) { return 0; }
