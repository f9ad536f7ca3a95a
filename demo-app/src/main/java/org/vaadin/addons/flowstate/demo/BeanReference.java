package org.vaadin.addons.flowstate.demo;

import java.io.Serializable;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.support.AopUtils;
import org.vaadin.addons.flowstate.store.Stores;

/**
 * Stands for a bean in a view, and is saved with the session as the bean's type. A {@code @Lazy} proxy would not do: it
 * holds Spring's bean factory, which can no longer be serialized when Tomcat saves its sessions at shutdown.
 */
public record BeanReference(Stores stores, Class<?> type) implements InvocationHandler, Serializable {

    /** Has a proxy saved as its reference. Tomcat cannot restore the proxy of an interface that is not public. */
    public interface Replaced extends Serializable {
        Object writeReplace();
    }

    /** The type must be an interface. */
    public static <B> B to(Class<B> type) {
        return type.cast(new BeanReference(Stores.current(), type).readResolve());
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
        return method.getDeclaringClass() == Replaced.class
                ? this
                : AopUtils.invokeJoinpointUsingReflection(stores.bean(type), method, arguments);
    }

    private Object readResolve() {
        return Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type, Replaced.class}, this);
    }
}
