import config from '../../../config/environment';

function forgetfulStorage() {
  const items = new Map();
  return { getItem: (key) => items.get(key) ?? null, setItem: (key, text) => items.set(key, text) };
}

export default {
  name: 'storage',

  initialize(application) {
    // Each test starts with an empty logbook, and leaves the real one alone.
    const create = config.environment === 'test' ? forgetfulStorage : () => localStorage;
    application.register('storage:main', { create });
  },
};
