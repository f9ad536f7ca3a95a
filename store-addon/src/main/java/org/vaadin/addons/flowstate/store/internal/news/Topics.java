package org.vaadin.addons.flowstate.store.internal.news;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Spells types as the names of counters, so that no node has to load a class that another names. A change to a type
 * concerns those who follow a supertype or a subtype, and not those who follow a sibling.
 */
public final class Topics {
    /** Anything may have changed. */
    public static final String ALL = exactly(Object.class);

    private Topics() {}

    /** The counters that a change raises. */
    public static Set<String> raisedBy(Collection<Class<?>> types) {
        return spell(types, Topics::exactly, Topics::within);
    }

    /** The counters that a follower adds up. */
    public static Set<String> followedFor(Collection<Class<?>> types) {
        return spell(types, Topics::within, Topics::exactly);
    }

    private static Set<String> spell(
            Collection<Class<?>> types, Function<Class<?>, String> own, Function<Class<?>, String> inherited) {
        Set<String> topics = new HashSet<>();
        for (Class<?> type : types) {
            topics.add(own.apply(requireNonNull(type, "type")));
            Stream.concat(lineage(type), Stream.of(Object.class)).map(inherited).forEach(topics::add);
        }
        return topics;
    }

    private static Stream<Class<?>> lineage(Class<?> type) {
        Stream<Class<?>> parents =
                Stream.concat(Stream.<Class<?>>ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()));
        return Stream.concat(Stream.of(type), parents.flatMap(Topics::lineage));
    }

    private static String exactly(Class<?> type) {
        return "=" + type.getName();
    }

    private static String within(Class<?> type) {
        return "<" + type.getName();
    }
}
