import { once } from 'node:events';
import net from 'node:net';

/**
 * Takes the connections of any number of JVMs on one port, and offers each on a port of its own. So a debugger that can
 * only attach to one listening JVM serves them all. Every port is on loopback, and picked by the system.
 */
export class Relay {
  private readonly sockets = new Set<net.Socket>();
  private readonly servers = new Set<net.Server>();

  /** Gives the port for the JVMs. `onJvm` gets the port at which one of them waits for its debugger. */
  listen(onJvm: (port: number) => void, onError: (error: unknown) => void): Promise<number> {
    return this.serve((jvm) => void this.offer(jvm).then(onJvm, onError));
  }

  close(): void {
    for (const server of this.servers) server.close();
    for (const socket of this.sockets) socket.destroy();
  }

  private offer(jvm: net.Socket): Promise<number> {
    return this.serve((debug, server) => {
      server.close();
      this.servers.delete(server);
      for (const [from, to] of [
        [jvm, debug],
        [debug, jvm],
      ] as const) {
        // A JVM that is killed resets its connection, which a pipe does not pass on.
        if (from.destroyed) to.destroy();
        from.on('close', () => to.end()).pipe(to);
      }
    });
  }

  private async serve(accept: (socket: net.Socket, server: net.Server) => void): Promise<number> {
    const server = net.createServer({ noDelay: true }, (socket) => {
      this.sockets.add(socket);
      socket.on('error', () => undefined).on('close', () => this.sockets.delete(socket));
      accept(socket, server);
    });
    this.servers.add(server);
    await once(server.listen(0, '127.0.0.1'), 'listening');
    return (server.address() as net.AddressInfo).port;
  }
}
