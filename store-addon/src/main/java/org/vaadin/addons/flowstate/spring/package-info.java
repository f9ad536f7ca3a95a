/** Spring Boot auto-configuration, health and metrics. Nothing else in the add-on needs Spring. */
@NullMarked
package org.vaadin.addons.flowstate.spring;

import org.jspecify.annotations.NullMarked;
