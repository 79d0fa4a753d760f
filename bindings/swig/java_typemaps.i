// Handles and C strings are longs, and every other pointer is a Java array.
%pragma(java) moduleclassmodifiers = "final class"
%pragma(java) jniclassclassmodifiers = "final class"

%{
#include <string.h>
%}

%define JAVA_TYPE(C_TYPE, JNI_TYPE, JAVA_NAME)
%typemap(jni) C_TYPE "JNI_TYPE"
%typemap(jtype) C_TYPE JAVA_NAME
%typemap(jstype) C_TYPE JAVA_NAME
%typemap(javain) C_TYPE "$javainput"
%typemap(javaout) C_TYPE { return $jnicall; }
%enddef

JAVA_TYPE(int64_t, jlong, "long")
%typemap(in) int64_t "$1 = $input;"

JAVA_TYPE(ppy_model *, jlong, "long")
%typemap(in) ppy_model * "$1 = ($1_ltype)(intptr_t)$input;"

%define POINTER_OUTPUT(C_TYPE)
JAVA_TYPE(C_TYPE, jlongArray, "long[]")
%typemap(in) C_TYPE ($*1_ltype held = 0) "$1 = &held;"
%typemap(argout) C_TYPE {
  const jlong address = (jlong)(intptr_t)*$1;
  (*jenv)->SetLongArrayRegion(jenv, $input, 0, 1, &address);
}
%typemap(freearg) C_TYPE ""
%enddef
POINTER_OUTPUT(ppy_model **)
POINTER_OUTPUT(const char **)

%{
// A pinned array is not copied, but it stalls the garbage collector, and every thread that waits for that. So
// only calls that take a few milliseconds at most pin: those for one point, and lookups of arrays up to a limit.
static inline int pins(const char *function, int has_input_arrays, jlong elements) {
  const jlong most_elements = 1 << 20;
  const int is_lookup = strstr(function, "_array") || strstr(function, "_grid") || strstr(function, "_density") ||
                        strstr(function, "_step");
  return (is_lookup || !has_input_arrays) && elements <= most_elements;
}
%}

// Nothing may ask for an array's length once another is pinned, so "in" counts them all before "check" takes any.
%define NUMBERS(C_TYPE, JNI_TYPE, JAVA_NAME, KIND, IS_INPUT)
JAVA_TYPE(C_TYPE, JNI_TYPE, JAVA_NAME)
%typemap(in) C_TYPE (jlong _global_elements = 0, int _global_inputs = 0) {
  _global_elements += (*jenv)->GetArrayLength(jenv, $input);
  _global_inputs += IS_INPUT;
}
%typemap(check) C_TYPE {
  if (pins("$symname", _global_inputs, _global_elements)) {
    $1 = (*jenv)->GetPrimitiveArrayCritical(jenv, $input, NULL);
  } else if (!(*jenv)->ExceptionCheck(jenv)) {
    $1 = (*jenv)->Get##KIND##ArrayElements(jenv, $input, NULL);
  }
}
%typemap(freearg) C_TYPE {
  if ($1 && pins("$symname", _global_inputs, _global_elements)) {
    (*jenv)->ReleasePrimitiveArrayCritical(jenv, $input, $1, IS_INPUT ? JNI_ABORT : 0);
  } else if ($1) {
    (*jenv)->Release##KIND##ArrayElements(jenv, $input, $1, IS_INPUT ? JNI_ABORT : 0);
  }
}
%enddef
NUMBERS(const double *, jdoubleArray, "double[]", Double, 1)
NUMBERS(double *, jdoubleArray, "double[]", Double, 0)
NUMBERS(int *, jintArray, "int[]", Int, 0)

// Text goes in as bytes, since JNI's own strings are not quite UTF-8.
%define BYTES(C_TYPE)
JAVA_TYPE(C_TYPE, jbyteArray, "byte[]")
%typemap(in) C_TYPE {
  $1 = ($1_ltype)(*jenv)->GetByteArrayElements(jenv, $input, NULL);
  if (!$1) return $null;
}
%typemap(freearg) C_TYPE "(*jenv)->ReleaseByteArrayElements(jenv, $input, (jbyte *)$1, JNI_ABORT);"
%enddef
BYTES(const void *)
BYTES(const char *)
%typemap(out) const char * {
  $result = (*jenv)->NewByteArray(jenv, (jsize)strlen($1));
  if ($result) (*jenv)->SetByteArrayRegion(jenv, $result, 0, (jsize)strlen($1), (const jbyte *)$1);
}

%inline %{
static const char *text_at(int64_t address) { return (const char *)(intptr_t)address; }
%}
