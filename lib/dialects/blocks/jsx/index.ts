// Loaded only for a JSX app, since @babel/traverse is heavy.

export { readModule } from './read-module';
export { readJsxUnit } from './read-unit';
