'use strict';

module.exports = function (environment) {
  const testing = environment === 'test';

  return {
    modulePrefix: 'dummy',
    environment,
    rootURL: '/',
    locationType: testing ? 'none' : 'history',
    EmberENV: { EXTEND_PROTOTYPES: false },
    APP: testing ? { rootElement: '#ember-testing', autoboot: false } : {},
  };
};
