#ifndef _XOPEN_SOURCE
#define _XOPEN_SOURCE 700
#endif
#include "navtab_port_private.h"

#include <errno.h>
#include <fcntl.h>
#include <netdb.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>

enum {
    CONNECT_TIMEOUT = 3000,
    BACKLOG = 128
};

static const char scheme[] = "tcp:";

bool navtab_is_tcp(const char *name) {
    return strncmp(name, scheme, strlen(scheme)) == 0;
}

/* Returns NULL, or why the address is no use. */
static const char *resolve(const char *address, struct addrinfo **found) {
    const char *host = navtab_is_tcp(address) ? address + strlen(scheme) : address;
    const char *colon = strrchr(host, ':');
    const char *service = colon != NULL ? colon + 1 : host;
    int length = colon != NULL ? (int)(colon - host) : 0;
    if (length >= 2 && host[0] == '[' && host[length - 1] == ']') {
        host++;
        length -= 2;
    }
    if (*service == '\0' || service[strspn(service, "0123456789")] != '\0' ||
        strtol(service, NULL, 10) > UINT16_MAX) {
        return "write the address as tcp:HOST:PORT, with a port from 0 to 65535";
    }
    char name[256] = "127.0.0.1";
    if (length > 0) {
        (void)snprintf(name, sizeof name, "%.*s", length, host);
    }
    const struct addrinfo hints = {.ai_socktype = SOCK_STREAM, .ai_flags = AI_NUMERICSERV};
    const int status = getaddrinfo(name, service, &hints, found);
    return status == 0 ? NULL : gai_strerror(status);
}

static bool prepare_socket(navtab_port *port) {
    const int on = 1;
    port->is_socket = true;
    return port->fd >= 0 && fcntl(port->fd, F_SETFL, O_NONBLOCK) == 0 &&
           fcntl(port->fd, F_SETFD, FD_CLOEXEC) == 0 &&
           setsockopt(port->fd, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on) == 0;
}

static bool connect_to(int fd, const struct addrinfo *address) {
    if (connect(fd, address->ai_addr, address->ai_addrlen) == 0) {
        return true;
    }
    if (errno != EINPROGRESS && errno != EINTR) {
        return false;
    }
    struct pollfd done = {.fd = fd, .events = POLLOUT};
    int ready = 0;
    do {
        ready = poll(&done, 1, CONNECT_TIMEOUT);
    } while (ready < 0 && errno == EINTR);
    int cause = ETIMEDOUT;
    socklen_t size = sizeof cause;
    if (ready > 0) {
        getsockopt(fd, SOL_SOCKET, SO_ERROR, &cause, &size);
    }
    errno = cause;
    return cause == 0;
}

static bool listen_at(int fd, const struct addrinfo *address) {
    const int on = 1;
    return setsockopt(fd, SOL_SOCKET, SO_REUSEADDR, &on, sizeof on) == 0 &&
           bind(fd, address->ai_addr, address->ai_addrlen) == 0 && listen(fd, BACKLOG) == 0;
}

static bool open_socket(navtab_port *port, const char *address, const char *action,
                        bool (*attach)(int fd, const struct addrinfo *address)) {
    navtab_port_adopt(port, -1, address);
    struct addrinfo *found = NULL;
    const char *complaint = resolve(address, &found);
    if (complaint != NULL) {
        return navtab_port_fail(port, action, complaint);
    }
    for (const struct addrinfo *next = found; next != NULL && port->fd < 0; next = next->ai_next) {
        port->fd = socket(next->ai_family, next->ai_socktype, next->ai_protocol);
        if (!prepare_socket(port) || !attach(port->fd, next)) {
            navtab_port_fail(port, action, strerror(errno));
        }
    }
    freeaddrinfo(found);
    return port->fd >= 0;
}

bool navtab_port_connect(navtab_port *port, const char *address) {
    return open_socket(port, address, "connect to", connect_to);
}

bool navtab_port_listen(navtab_port *port, const char *address) {
    if (!open_socket(port, address, "listen at", listen_at)) {
        return false;
    }
    struct sockaddr_storage bound;
    socklen_t size = sizeof bound;
    char host[128];
    char service[8];
    if (getsockname(port->fd, (struct sockaddr *)&bound, &size) != 0 ||
        getnameinfo((struct sockaddr *)&bound, size, host, sizeof host, service, sizeof service,
                    NI_NUMERICHOST | NI_NUMERICSERV) != 0) {
        return navtab_port_fail(port, "listen at", "the socket has no address");
    }
    const bool is_ipv6 = strchr(host, ':') != NULL;
    (void)snprintf(port->name, sizeof port->name, "%s%s%s%s:%s", scheme, is_ipv6 ? "[" : "", host,
                   is_ipv6 ? "]" : "", service);
    return true;
}

bool navtab_port_accept(navtab_port *listener, navtab_port *port) {
    navtab_port_adopt(port, -1, listener->name);
    port->fd = accept(listener->fd, NULL, NULL);
    return prepare_socket(port) || navtab_port_fail(port, "accept at", strerror(errno));
}
