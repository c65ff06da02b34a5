import { setApplication } from '@ember/test-helpers';
import config from 'dummy/config/environment';
import Application from 'dummy/src/main';
import { start } from 'ember-qunit';
import { loadTests } from 'ember-qunit/test-loader';

setApplication(Application.create(config.APP));
loadTests();
start();
