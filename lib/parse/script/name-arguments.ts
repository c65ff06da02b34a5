import type * as t from '@babel/types';
import { NONE, wordSet } from '../../shared/collections';
import { literalText, nameOf, unwrap } from './syntax';

export type ScriptCall = t.CallExpression | t.OptionalCallExpression | t.NewExpression;

/** These take the name of a route or a model first, also where an app overrides them. */
export const EMBERS_OWN = wordSet(`
  transitionToRoute replaceRoute intermediateTransitionTo paramsFor modelFor controllerFor urlFor
  findRecord findAll peekRecord peekAll queryRecord createRecord unloadAll pushPayload adapterFor
  serializerFor buildURL _buildURL belongsTo hasMany`);

/** Whoever has one of these, its first argument is the name of something other than a component. */
const NAMES_FIRST = wordSet(`
  addEventListener removeEventListener subscribe unsubscribe
  querySelector querySelectorAll getElementById getElementsByClassName getElementsByTagName closest
  createElement getAttribute hasAttribute removeAttribute setAttribute getPropertyValue
  addClass removeClass toggleClass hasClass getItem setItem removeItem
  startsWith endsWith includes indexOf lastIndexOf split hasOwnProperty
  notifyPropertyChange toggleProperty incrementProperty decrementProperty
  findBy filterBy rejectBy mapBy sortBy uniqBy isAny isEvery`);

/** The same, for functions that are called by themselves. */
const FUNCTIONS = wordSet(`
  service inject controller attr t fetch $ jQuery assert warn deprecate debug
  Event CustomEvent BroadcastChannel Error TypeError RegExp Symbol URL`);

/** These names are common, so they count only on a fitting object: `router.transitionTo`. */
const BY_OBJECT: [object: RegExp, methods: ReadonlySet<string>][] = [
  [/^this$|rout(er|ing)/i, wordSet('route mount transitionTo replaceWith isActive refresh')],
  [/store$/i, wordSet('query find normalize')],
  [/^this$|intl|i18n/i, wordSet('t exists')],
  [/^this$/, wordSet('get set send sendAction $')],
  [/^inject$/, wordSet('service controller')],
  [/^DS$/, wordSet('attr')],
  [/socket|pusher|channel|cable/i, wordSet('channel join leave bind unbind send')],
];

/** `bus.trigger('saved')` names an event, but `modals.trigger('sign-in')` may name what to show. */
const EVENT_METHODS = wordSet('on off one once trigger emit publish');
const SHOWS_THINGS = /modal|dialog|overlay|drawer|panel|popup|toast|flash/i;

/** All their arguments are keys of properties. */
const MACROS = wordSet('computed observer alias reads readOnly oneWay');
const MACRO_PACKAGES = /^@ember\/object(\/computed)?$/;

/** The last name in what a method is called on: `this.store` and `this.get('store')` → `store` */
export function objectOf({ callee }: ScriptCall): string | undefined {
  if (!('object' in callee)) return undefined;
  const object = unwrap(callee.object);
  if (object.type === 'ThisExpression' || object.type === 'Super') return 'this';
  const isGet = object.type === 'CallExpression' && nameOf(object.callee) === 'get';
  return (isGet ? literalText(object.arguments.at(-1)) : nameOf(object)) ?? '';
}

/**
 * The arguments of a call that name a route, a model, an event, a property or the like. `name` is
 * that of the function, and `request` the module that it is imported from.
 *
 *     store.createRecord('post', { view: 'post-card' })   →   'post'
 */
export function nameArguments(call: ScriptCall, name: string, request = ''): readonly t.Node[] {
  const given = call.arguments;
  const object = objectOf(call);
  if (object === 'console' || object === 'classList') return given;
  if (MACRO_PACKAGES.test(request)) {
    if (name === 'get' || name === 'set') return given.slice(1, 2);
    return MACROS.has(name) ? given : given.slice(0, 1);
  }
  // `name.replace('a', 'b')` gives out its second argument.
  const isFirst =
    EMBERS_OWN.has(name) ||
    NAMES_FIRST.has(name) ||
    (object === undefined
      ? FUNCTIONS.has(name)
      : (/^replace(All)?$/.test(name) && given.length === 2 && !SHOWS_THINGS.test(object)) ||
        (EVENT_METHODS.has(name) && !SHOWS_THINGS.test(object)) ||
        BY_OBJECT.some(([fitting, methods]) => methods.has(name) && fitting.test(object)));
  return isFirst ? given.slice(0, 1) : NONE;
}
