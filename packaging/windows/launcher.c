/* mibox.exe: finds Java, and starts the product in the folder "lib" beside it. */
#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <wchar.h>
#include <windows.h>

/* Windows allows no longer command line, variable or path. */
enum { LONGEST = 32767 };

typedef struct {
  wchar_t letters[LONGEST];
  size_t length;
} text;

/* Its settings are those of the shell too, so they are put back. */
static struct {
  UINT code_page;
  DWORD mode;
  bool takes_escapes;
} console;

static void prepare_console(void) {
  HANDLE errors = GetStdHandle(STD_ERROR_HANDLE);
  console.code_page = GetConsoleOutputCP();
  SetConsoleOutputCP(CP_UTF8);
  console.takes_escapes = GetConsoleMode(errors, &console.mode) &&
                          SetConsoleMode(errors, console.mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
}

static _Noreturn void end(DWORD code) {
  SetConsoleOutputCP(console.code_page);
  if (console.takes_escapes) {
    SetConsoleMode(GetStdHandle(STD_ERROR_HANDLE), console.mode);
  }
  ExitProcess(code);
}

static _Noreturn void give_up(const char *reason) {
  (void)fprintf(stderr, "mibox: %s\n", reason);
  end(1);
}

static void add(text *to, const wchar_t *format, ...) {
  va_list values;
  va_start(values, format);
  const int added = vswprintf(to->letters + to->length, LONGEST - to->length, format, values);
  va_end(values);
  if (added < 0 || (size_t)added >= LONGEST - to->length) {
    give_up("the command is too long for Windows; name its files with a wildcard");
  }
  to->length += (size_t)added;
}

static bool exists(const text *file) {
  return GetFileAttributesW(file->letters) != INVALID_FILE_ATTRIBUTES;
}

/* Java reads its options, and the names of libraries, in the system's code page. */
static bool java_can_read(const wchar_t *path) {
  BOOL lacking = FALSE;
  if (GetACP() != CP_UTF8) {
    WideCharToMultiByte(CP_ACP, WC_NO_BEST_FIT_CHARS, path, -1, NULL, 0, NULL, &lacking);
  }
  return !lacking;
}

/* A folder "java" beside the launcher, then JAVA_HOME, then the PATH; never the working folder. */
static void find_java(const wchar_t *home, text *java) {
  add(java, L"%ls\\java\\bin\\java.exe", home);
  if (exists(java)) {
    return;
  }
  const wchar_t *named = _wgetenv(L"JAVA_HOME");
  const wchar_t *path = _wgetenv(L"PATH");
  java->length = 0;
  if (named != NULL && *named != 0) {
    add(java, L"%ls\\bin\\java.exe", named);
  } else if (path != NULL) {
    java->length = SearchPathW(path, L"java.exe", NULL, LONGEST, java->letters, NULL);
  }
  if (java->length == 0 || !exists(java)) {
    give_up("cannot find Java; install Java 17 or later, and correct or unset JAVA_HOME");
  }
}

/* Ctrl-C reaches Java too, which then closes its files. */
static BOOL WINAPI wait_for_java(DWORD event) {
  if (event != CTRL_C_EVENT && event != CTRL_BREAK_EVENT) {
    Sleep(INFINITE); /* A closing window ends this process once the handler returns. */
  }
  return TRUE;
}

/* In a job, so that no decoder outlives a launcher that was killed. */
static DWORD run(const text *java, text *line, bool silent) {
  STARTUPINFOW start = {.cb = sizeof start, .dwFlags = STARTF_USESTDHANDLES};
  if (!silent) {
    start.hStdInput = GetStdHandle(STD_INPUT_HANDLE);
    start.hStdOutput = GetStdHandle(STD_OUTPUT_HANDLE);
    start.hStdError = GetStdHandle(STD_ERROR_HANDLE);
  }
  PROCESS_INFORMATION child;
  if (!CreateProcessW(java->letters, line->letters, NULL, NULL, !silent, CREATE_SUSPENDED, NULL,
                      NULL, &start, &child)) {
    give_up("cannot start Java; install Java 17 or later for x86-64");
  }
  /* The browser that the designer opens may stay. */
  JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits = {.BasicLimitInformation.LimitFlags =
                                                     JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE |
                                                     JOB_OBJECT_LIMIT_SILENT_BREAKAWAY_OK};
  HANDLE job = CreateJobObjectW(NULL, NULL);
  SetInformationJobObject(job, JobObjectExtendedLimitInformation, &limits, sizeof limits);
  AssignProcessToJobObject(job, child.hProcess);
  ResumeThread(child.hThread);
  WaitForSingleObject(child.hProcess, INFINITE);
  DWORD code = 1;
  GetExitCodeProcess(child.hProcess, &code);
  return code;
}

/* FNV-1a of a file's name, date and size. */
static uint32_t identify(const wchar_t *file, uint32_t hash) {
  WIN32_FILE_ATTRIBUTE_DATA facts = {0};
  GetFileAttributesExW(file, GetFileExInfoStandard, &facts);
  for (const wchar_t *at = file; *at != 0; at++) {
    hash = (hash ^ *at) * 16777619U;
  }
  return ((hash ^ facts.ftLastWriteTime.dwLowDateTime) * 16777619U) ^ facts.nFileSizeLow;
}

/* As archive_classes in launch.sh. A failed try leaves an empty file. */
static void add_class_archive(const wchar_t *home, const text *java, const text *jar, text *line) {
  static text archive;
  static text partial;
  static text dump;
  const wchar_t *cache = _wgetenv(L"LOCALAPPDATA");
  if (cache == NULL) {
    return;
  }
  add(&archive, L"%ls\\mibox", cache);
  CreateDirectoryW(archive.letters, NULL);
  add(&archive, L"\\classes-%08x.jsa", identify(jar->letters, identify(java->letters, 1)));
  if (!exists(&archive)) {
    add(&partial, L"%ls.%lu", archive.letters, GetCurrentProcessId());
    add(&dump, L"%ls -Xshare:dump \"-XX:SharedClassListFile=%ls\\lib\\classes.list\"",
        line->letters, home);
    add(&dump, L" \"-XX:SharedArchiveFile=%ls\" -cp \"%ls\"", partial.letters, jar->letters);
    if (run(java, &dump, true) != 0) {
      DeleteFileW(partial.letters);
      CloseHandle(CreateFileW(partial.letters, GENERIC_WRITE, 0, NULL, CREATE_NEW, 0, NULL));
    }
    if (!MoveFileW(partial.letters, archive.letters)) {
      DeleteFileW(partial.letters);
    }
  }
  WIN32_FILE_ATTRIBUTE_DATA facts;
  if (GetFileAttributesExW(archive.letters, GetFileExInfoStandard, &facts) && facts.nFileSizeLow) {
    add(line, L" \"-XX:SharedArchiveFile=%ls\"", archive.letters);
  }
}

static void add_plugins_and_class_path(const wchar_t *home, const text *jar, text *line) {
  static text folders;
  static text class_path;
  const wchar_t *named = _wgetenv(L"MIBOX_PLUGINS");
  const wchar_t *own = _wgetenv(L"APPDATA");
  if (named != NULL) {
    add(&folders, L"%ls", named);
  } else {
    add(&folders, L"%ls\\mibox\\plugins;%ls\\plugins", own == NULL ? home : own, home);
  }
  add(&class_path, L"%ls", jar->letters);
  /* The last semicolon keeps a folder's backslash from escaping the quote. */
  add(line, L" \"-Dmibox.plugins=");
  wchar_t *rest = NULL;
  for (const wchar_t *folder = wcstok_s(folders.letters, L";", &rest); folder != NULL;
       folder = wcstok_s(NULL, L";", &rest)) {
    if (java_can_read(folder)) {
      add(line, L"%ls;", folder);
      add(&class_path, L";%ls\\*", folder);
    } else if (GetFileAttributesW(folder) != INVALID_FILE_ATTRIBUTES) {
      give_up(
          "a plugin folder's path has letters that Java cannot read on this system; move the "
          "plugins to a folder such as C:\\mibox\\plugins, and name that in MIBOX_PLUGINS");
    }
  }
  add(line, L"\" -cp \"%ls\"", class_path.letters);
}

/* Percent-encoded UTF-8, which WindowsMain reads; so Java finds no quote, wildcard or @file in it.
 */
static void add_argument(const wchar_t *word, text *line) {
  static char bytes[3 * LONGEST];
  WideCharToMultiByte(CP_UTF8, 0, word, -1, bytes, sizeof bytes, NULL, NULL);
  add(line, *word == 0 ? L" \"\"" : L" ");
  for (const unsigned char *at = (const unsigned char *)bytes; *at != 0; at++) {
    const bool plain = *at > ' ' && *at <= '~' && strchr("\"%*+?@", *at) == NULL;
    add(line, plain ? L"%lc" : L"%%%02X", *at);
  }
}

int wmain(int count, wchar_t **words);
int wmain(int count, wchar_t **words) {
  static wchar_t home[LONGEST];
  static text java;
  static text jar;
  static text tuning;
  static text line;
  prepare_console();
  SetConsoleCtrlHandler(wait_for_java, TRUE);
  GetModuleFileNameW(NULL, home, LONGEST);
  *wcsrchr(home, L'\\') = 0;
  add(&jar, L"%ls\\lib\\mibox.jar", home);
  if (!exists(&jar)) {
    give_up("its folder \"lib\" is missing; extract the whole zip, and leave mibox.exe in it");
  }
  if (!java_can_read(home)) {
    give_up(
        "its folder's path has letters that Java cannot read on this system; move it to one "
        "such as C:\\mibox");
  }
  find_java(home, &java);
  SetEnvironmentVariableW(L"OPENBLAS_NUM_THREADS", L"1");

  add(&line, L"\"%ls\" \"@%ls\\lib\\java.options\"", java.letters, home);
  add_class_archive(home, &java, &jar, &line);
  if (count > 1 && wcsspn(words[1], L"abcdefghijklmnopqrstuvwxyz") == wcslen(words[1])) {
    add(&tuning, L"%ls\\lib\\java-%ls.options", home, words[1]);
    add(&line, exists(&tuning) ? L" \"@%ls\"" : L"", tuning.letters);
  }
  add(&line, L" \"-Dmibox.native=%ls\\lib\\mibox_jni.dll\"", home);
  add(&line, console.takes_escapes ? L" -Dmibox.terminal=true" : L"");
  const bool piped = GetFileType(GetStdHandle(STD_OUTPUT_HANDLE)) == FILE_TYPE_PIPE;
  add(&line, piped ? L" -Dmibox.pipe=true" : L"");
  const wchar_t *spark = _wgetenv(L"MIBOX_SPARK");
  add(&line, spark == NULL ? L"" : L" \"-Dmibox.spark=%ls\\.\"", spark);
  const wchar_t *own_options = _wgetenv(L"MIBOX_JAVA_OPTS");
  add(&line, L" %ls", own_options == NULL ? L"" : own_options);
  add_plugins_and_class_path(home, &jar, &line);
  add(&line, L" org.mibox.app.WindowsMain");
  for (int i = 1; i < count; i++) {
    add_argument(words[i], &line);
  }
  end(run(&java, &line, false));
}
