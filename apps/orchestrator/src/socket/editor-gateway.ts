import type { OnModuleDestroy } from '@nestjs/common';
import { type OnGatewayConnection, WebSocketGateway, WebSocketServer } from '@nestjs/websockets';
import type { Server } from 'socket.io';
import { SupervisedEngine } from '../engine/supervised-engine.js';
import { OpenGraphs } from '../graphs/open-graphs.js';
import { EditorConnection, type EditorSocket } from './editor-connection.js';

@WebSocketGateway()
export class EditorGateway implements OnGatewayConnection, OnModuleDestroy {
  @WebSocketServer()
  private readonly server?: Server;

  constructor(
    private readonly graphs: OpenGraphs,
    private readonly engine: SupervisedEngine,
  ) {}

  handleConnection(socket: EditorSocket): void {
    new EditorConnection(socket, this.graphs, this.engine.state$);
  }

  /** Drops the transports without a goodbye, after which a tab would not try to connect again. */
  onModuleDestroy(): void {
    this.server?.engine.close();
  }
}
