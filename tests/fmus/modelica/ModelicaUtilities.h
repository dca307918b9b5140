/* What a Modelica tool gives its external functions. */
void ModelicaFormatMessage(const char *format, ...);
void ModelicaFormatError(const char *format, ...);
