// Vaadin's tabs wrap their items in a scroller with tabindex="-1". That makes it a child of the tablist in the
// accessibility tree, where only tabs belong. The tabs take focus themselves, so the attribute can go.
customElements.whenDefined('vaadin-tabs').then((Tabs) =>
  Tabs.addInitializer((tabs) =>
    tabs.addController({
      hostUpdated: () => tabs.shadowRoot.querySelector('[part="tabs"]')?.removeAttribute('tabindex'),
    }),
  ),
);
