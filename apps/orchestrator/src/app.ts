import 'reflect-metadata';
import type { IncomingMessage, Server } from 'node:http';
import { type GraphListing, messageOf } from '@meshwire/dataflow';
import { FileAccess } from '@meshwire/engine';
import { type DynamicModule, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ExpressAdapter, type NestExpressApplication } from '@nestjs/platform-express';
import { TypeOrmModule } from '@nestjs/typeorm';
import { SupervisedEngine } from './engine/supervised-engine.js';
import { FileBrowser } from './files/file-browser.js';
import { FileInspector } from './files/file-inspector.js';
import { MovedData } from './files/moved-data.js';
import { Samples } from './files/samples.js';
import { Uploads } from './files/uploads.js';
import { GraphLibrary } from './graphs/graph-library.js';
import { GraphSaver } from './graphs/graph-saver.js';
import { OpenGraphs } from './graphs/open-graphs.js';
import { DataController, isUpload } from './http/data-controller.js';
import { EngineController } from './http/engine-controller.js';
import { FilesController } from './http/files-controller.js';
import { GraphsController } from './http/graphs-controller.js';
import { ImagesController, isImageUpload } from './http/images-controller.js';
import { MoviesController } from './http/movies-controller.js';
import { PageController } from './http/page-controller.js';
import { PreferencesController } from './http/preferences-controller.js';
import { RefusalFilter } from './http/refusal-filter.js';
import { TableController } from './http/table-controller.js';
import { MovieJobs } from './movies/movie-jobs.js';
import { ShelfController } from './http/shelf-controller.js';
import { TemplatesController } from './http/templates-controller.js';
import { Refusal } from './refusal.js';
import { MAX_MESSAGE_BYTES, Settings } from './settings.js';
import { EditorGateway } from './socket/editor-gateway.js';
import { GuardedAdapter } from './socket/guarded-adapter.js';
import { databaseFile, databaseOptions } from './store/database.js';
import { GraphShelf } from './store/graph-shelf.js';
import { GraphStore } from './store/graph-store.js';
import { VersionStore } from './store/version-store.js';
import { TemplateLibrary } from './templates/template-library.js';
import { Gate } from './trust/gate.js';
import { guard } from './trust/guard.js';

@Module({
  controllers: [
    PageController,
    PreferencesController,
    TableController,
    EngineController,
    GraphsController,
    ShelfController,
    DataController,
    FilesController,
    ImagesController,
    MoviesController,
    TemplatesController,
  ],
  providers: [
    GraphStore,
    GraphLibrary,
    OpenGraphs,
    Samples,
    FileBrowser,
    FileInspector,
    MovedData,
    Uploads,
    GraphShelf,
    GraphSaver,
    VersionStore,
    EditorGateway,
    MovieJobs,
    TemplateLibrary,
  ],
})
class AppModule {
  static with(settings: Settings, gate: Gate, engine: SupervisedEngine): DynamicModule {
    return {
      module: AppModule,
      imports: [TypeOrmModule.forRoot({ ...databaseOptions(settings.home), toRetry: () => false })],
      providers: [
        { provide: Settings, useValue: settings },
        { provide: Gate, useValue: gate },
        { provide: SupervisedEngine, useValue: engine },
        { provide: FileAccess, useValue: new FileAccess(settings.roots) },
      ],
    };
  }
}

export interface App {
  /** It is not listening yet. */
  server: Server;
  openFiles(paths: string[]): Promise<GraphListing>;
  close(): Promise<void>;
}

export async function createApp(settings: Settings, gate: Gate, engine: SupervisedEngine): Promise<App> {
  const app = await NestFactory.create<NestExpressApplication>(
    AppModule.with(settings, gate, engine),
    new ExpressAdapter(),
    { logger: false, abortOnError: false, bodyParser: false, forceCloseConnections: true },
  ).catch((error: unknown) => {
    throw new Refusal(`Cannot open the saved graphs in "${databaseFile(settings.home)}": ${messageOf(error)}`);
  });
  const server = app.getHttpServer();
  // A large upload through a tunnel takes longer than Node's five minutes.
  server.requestTimeout = 0;
  app.disable('x-powered-by');
  app.use(guard(gate));
  // Whatever type a script declares, or forgets to, a body is JSON.
  app.useBodyParser('json', {
    limit: MAX_MESSAGE_BYTES,
    type: (request: IncomingMessage) => !isUpload(request) && !isImageUpload(request),
  });
  app.useStaticAssets(settings.editorFolder, {
    index: false,
    setHeaders: (response: { setHeader(name: string, value: string): void }) =>
      response.setHeader('Cache-Control', 'private, no-cache'),
  });
  app.useGlobalFilters(new RefusalFilter());
  app.useWebSocketAdapter(new GuardedAdapter(server, gate));
  await app.init();
  return { server, openFiles: (paths) => app.get(GraphLibrary).fromFiles(paths), close: () => app.close() };
}
