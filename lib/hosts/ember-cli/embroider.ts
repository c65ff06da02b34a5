import funnel from 'broccoli-funnel';
import type { StylesTree } from '../../broccoli/rewrite-tree';
import { addedScripts } from './added-files';
import { overlay } from './replace-trees';
import type { Addon, EmberApp } from './types';

/**
 * Whether Embroider builds this addon. It takes over after `included`, and the first thing that it
 * does to an addon is to give it a template preprocessor.
 */
export function isUnderEmbroider({ registry }: Addon): boolean {
  return registry.load('template').some(({ name }) => name.startsWith('embroider'));
}

/**
 * Embroider fingerprints only the links that it sees, which those in a `<template>` are not. And it
 * runs their CSS through csso, which merges rules unsafely. So we keep ours from it.
 */
export function needsOwnFingerprints(app: EmberApp, self: Addon): boolean {
  return app.env === 'production' && !app.tests && isUnderEmbroider(self);
}

/** Embroider takes no script from app/styles, where tests may look for the table of a CSS module. */
export function keepScriptsOfStyles(app: EmberApp, self: Addon, styles: StylesTree): void {
  app.registry.add('js', {
    name: self.name,
    toTree: (tree) =>
      isUnderEmbroider(self)
        ? overlay(tree, funnel(addedScripts(styles, 'styles'), { destDir: app.name }))
        : tree,
  });
}
