/** Announces the entity types that each Hibernate transaction has changed. */
@NullMarked
package org.vaadin.addons.flowstate.spring.internal.jpa;

import org.jspecify.annotations.NullMarked;
