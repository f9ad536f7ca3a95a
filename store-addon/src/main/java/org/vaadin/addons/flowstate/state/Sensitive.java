package org.vaadin.addons.flowstate.state;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Keeps a value out of the logger, the inspector, the DevTools bridge and the add-on's error messages. That includes
 * all that lies below it, and the keys of lists and maps there.
 *
 * <pre>{@code
 * record Login(String user, @Sensitive String password) {}
 * }</pre>
 *
 * <p>It goes on a record component, on a JavaBean's field or getter, or on a class all of whose values are secret. It
 * changes neither the model's own {@code toString} nor what is persisted.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.RECORD_COMPONENT, ElementType.FIELD, ElementType.METHOD, ElementType.TYPE})
public @interface Sensitive {}
