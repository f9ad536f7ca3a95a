/** Invoices as JPA entities, edited beside a list by several users at once. */
@NullMarked
package org.vaadin.addons.flowstate.demo.invoices;

import org.jspecify.annotations.NullMarked;
