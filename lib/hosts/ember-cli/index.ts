export { addon } from './addon';
export { installBlueprint } from './blueprints/install';
export { stylesheetBlueprint } from './blueprints/stylesheet';
