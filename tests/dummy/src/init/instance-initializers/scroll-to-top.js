export default {
  name: 'scroll-to-top',

  initialize(instance) {
    instance.lookup('service:router').on('routeDidChange', ({ from, to }) => {
      if (from && from.name !== to.name) window.scrollTo(0, 0);
    });
  },
};
