package org.vaadin.addons.flowstate.demo.invoices;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** What the address holds: the filter, and the number of the open invoice, or none for a new one. */
record Search(String text, @Nullable Long id) implements Serializable {}
