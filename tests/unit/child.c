#include "child.h"

#include <arpa/inet.h>
#include <signal.h>
#include <stdarg.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

void child_start(child *program, const char *format, ...) {
    char words[1024];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(words, sizeof words, format, arguments);
    va_end(arguments);
    char *path = getenv("NAVTAB");
    char *argv[32] = {path != NULL ? path : "build/navtab", strtok(words, " ")};
    for (size_t i = 2; argv[i - 1] != NULL; i++) {
        argv[i] = strtok(NULL, " ");
    }
    int out[2] = {-1, -1};
    int err[2] = {-1, -1};
    ck_assert(pipe(out) == 0 && pipe(err) == 0);
    program->pid = fork();
    if (program->pid == 0) {
        dup2(out[1], STDOUT_FILENO);
        dup2(err[1], STDERR_FILENO);
        (void)signal(SIGINT, SIG_DFL); /* a shell has its background jobs ignore it */
        (void)signal(SIGHUP, SIG_DFL);
        if (program->prepare != NULL) {
            program->prepare();
        }
        execv(argv[0], argv);
        _exit(127);
    }
    close(out[1]);
    close(err[1]);
    program->out = fdopen(out[0], "r");
    program->err = fdopen(err[0], "r");
}

const char *child_line(child *program) {
    if (fgets(program->line, sizeof program->line, program->out) == NULL) {
        return "";
    }
    program->line[strcspn(program->line, "\n")] = '\0';
    return program->line;
}

const char *child_await_error(child *program, const char *words) {
    char *line = program->line;
    *line = '\0';
    while (strstr(line, words) == NULL) {
        ck_assert_msg(fgets(line, sizeof program->line, program->err) != NULL, "no '%s' in: %s",
                      words, line);
    }
    line[strcspn(line, "\n")] = '\0';
    return strstr(line, words);
}

int child_end(child *program, int signal_number) {
    int status = 0;
    kill(program->pid, signal_number);
    ck_assert_int_eq(waitpid(program->pid, &status, 0), program->pid);
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

void read_all(navtab_port *port, uint8_t *bytes, size_t size) {
    while (size > 0) {
        navtab_port_wait(port, -1);
        const long count = navtab_port_read(port, bytes, size);
        ck_assert_msg(count >= 0, "%s", port->error);
        bytes += count;
        size -= (size_t)count;
    }
}

void write_text(navtab_port *port, const char *text) {
    ck_assert_msg(navtab_port_write_all(port, (const uint8_t *)text, strlen(text), -1), "%s",
                  port->error);
}

void send_datagram(const char *name, const void *bytes, size_t size) {
    struct sockaddr_in address = {.sin_family = AF_INET};
    address.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
    address.sin_port = htons((uint16_t)strtol(strrchr(name, ':') + 1, NULL, 10));
    const int fd = socket(AF_INET, SOCK_DGRAM, 0);
    ck_assert(sendto(fd, bytes, size, 0, (struct sockaddr *)&address, sizeof address) >= 0);
    close(fd);
}
