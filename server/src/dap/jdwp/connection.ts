import net from 'node:net';
import { messageOf, UserError } from '../../core/errors';
import { commands, type CommandName } from './commands';
import { Reader } from './data';
import { JdwpError, jvmEnded } from './errors';
import { readEventSet, type EventSet } from './events';
import { commandPacket, PacketSplitter, type Packet } from './packets';

const handshake = Buffer.from('JDWP-Handshake');
const handshakeSeconds = 30;

export interface ConnectionListener {
  onEvents(events: EventSet): void;
  /** `fault` says why, if it was this side that gave up. */
  onClose(fault: string | undefined): void;
}

interface Waiting {
  readonly command: CommandName;
  resolve(reply: Reader): void;
  reject(error: Error): void;
}

/** Commands to a JVM, and its replies and events. */
export class Connection {
  private readonly waiting = new Map<number, Waiting>();
  private lastId = 0;

  /** Connects to an agent that listens on loopback. Nothing more is read until `listen`. */
  static async open(port: number): Promise<Connection> {
    const socket = net.connect({ host: '127.0.0.1', port, noDelay: true });
    try {
      await shakeHands(socket);
    } catch (error) {
      socket.destroy();
      throw new UserError(
        `No JVM answers on 127.0.0.1:${port} (${messageOf(error)}). Start it with ` +
          `-agentlib:jdwp=transport=dt_socket,server=y,address=127.0.0.1:${port}.`,
      );
    }
    return new Connection(socket);
  }

  private constructor(private readonly socket: net.Socket) {}

  listen(listener: ConnectionListener): void {
    const splitter = new PacketSplitter();
    let fault: string | undefined;
    this.socket.on('data', (chunk) => {
      try {
        for (const packet of splitter.push(chunk)) this.receive(packet, listener);
      } catch (error) {
        fault = messageOf(error);
        this.close();
      }
    });
    this.socket.on('close', () => {
      for (const waiting of this.waiting.values()) waiting.reject(jvmEnded());
      listener.onClose(fault);
    });
  }

  send(command: CommandName, ...body: Buffer[]): Promise<Reader> {
    return new Promise((resolve, reject) => {
      if (this.socket.destroyed) throw jvmEnded();
      this.waiting.set(++this.lastId, { command, resolve, reject });
      this.socket.write(commandPacket(this.lastId, commands[command], Buffer.concat(body)));
    });
  }

  close(): void {
    this.socket.destroy();
  }

  private receive(packet: Packet, listener: ConnectionListener): void {
    if (packet.kind === 'command') {
      const [set, command] = packet.code;
      if (set === 64 && command === 100) listener.onEvents(readEventSet(new Reader(packet.body)));
      return;
    }
    const waiting = this.waiting.get(packet.id);
    this.waiting.delete(packet.id);
    if (packet.error === 0) waiting?.resolve(new Reader(packet.body));
    else waiting?.reject(new JdwpError(packet.error, waiting.command));
  }
}

function shakeHands(socket: net.Socket): Promise<void> {
  return new Promise((resolve, reject) => {
    const readAnswer = (): void => {
      const answer = socket.read(handshake.length) as Buffer | null;
      if (answer === null) return;
      socket.off('readable', readAnswer).setTimeout(0);
      if (answer.equals(handshake)) resolve();
      else reject(new Error('what listens there does not speak JDWP'));
    };
    socket.setTimeout(handshakeSeconds * 1000, () => reject(new Error(`silent for ${handshakeSeconds} s`)));
    // This listener stays: after the handshake, an error is followed by the 'close' that reports it.
    socket.on('error', reject);
    socket.on('close', () => reject(new Error('the connection was closed')));
    socket.on('readable', readAnswer).write(handshake);
  });
}
