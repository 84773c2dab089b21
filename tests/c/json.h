// Reads the JSON that the project writes. It is plain C99, so that it compiles for every target.
#ifndef JSON_H
#define JSON_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// An array or object has children. True is the number 1, and false and null are 0.
typedef struct json {
  struct json *child, *next;
  const char *name, *text;
  double number;
  int is_number;
} json;

// Ends the string at the cursor in place. An escape stands for the character after the backslash.
static const char *json_string(char **cursor) {
  char *start = *cursor + 1, *in = start, *out = start;
  for (; *in != '"'; *out++ = *in++) in += *in == '\\';
  *out = 0, *cursor = in + 1;
  return start;
}

static char json_peek(char **cursor) {
  *cursor += strspn(*cursor, " \t\r\n,:");
  return **cursor;
}

static json *json_value(char **cursor) {
  json *value = calloc(1, sizeof *value);
  char first = json_peek(cursor), *start = *cursor;
  if (first == '"') {
    value->text = json_string(cursor);
  } else if (first == '[' || first == '{') {
    ++*cursor;
    for (json **last = &value->child; !strchr("]}", json_peek(cursor)); last = &(*last)->next) {
      const char *name = first == '{' ? json_string(cursor) : NULL;
      (*last = json_value(cursor))->name = name;
    }
    ++*cursor;
  } else if (strchr("tfn", first)) {
    value->number = first == 't';
    *cursor += strspn(start, "truefalsn");
  } else {
    value->number = strtod(start, cursor);
    if (!(value->is_number = *cursor != start)) abort();
  }
  return value;
}

// Volatile, so that the pointer stays for a leak checker to find.
static char *volatile json_text;
static json *json_root;

static inline void json_free(json *value) {
  for (json *next; value; value = next) next = value->next, json_free(value->child), free(value);
}

static inline void json_close(void) { json_free(json_root), free(json_text); }

// The document lasts until json_close.
static const json *json_read(const char *path) {
  FILE *file = fopen(path, "rb");
  if (!file || fseek(file, 0, SEEK_END)) perror(path), exit(2);
  size_t length = (size_t)ftell(file);
  rewind(file);
  char *cursor = json_text = calloc(length + 1, 1);
  if (fread(cursor, 1, length, file) != length) perror(path), exit(2);
  fclose(file);
  return json_root = json_value(&cursor);
}

// Null if the object has no such field.
static const json *json_field(const json *object, const char *name) {
  const json *item = object->child;
  while (item && strcmp(item->name, name)) item = item->next;
  return item;
}

#endif
