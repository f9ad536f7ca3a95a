package org.vaadin.addons.flowstate.form.entity;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import org.hibernate.bytecode.enhance.spi.DefaultEnhancementContext;
import org.hibernate.bytecode.enhance.spi.Enhancer;
import org.hibernate.bytecode.enhance.spi.UnloadedField;
import org.hibernate.bytecode.internal.bytebuddy.BytecodeProviderImpl;
import org.hibernate.engine.spi.SelfDirtinessTracker;
import org.junit.jupiter.api.Test;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;

/** Runs this package's tests again on entities that are enhanced as Hibernate's build plugins do it. */
class EnhancedEntitiesTest {

    @Test
    void areSavedAsPlainOnesAre() throws Exception {
        ClassLoader plain = Thread.currentThread().getContextClassLoader();
        ClassLoader enhancing = new EnhancingLoader(plain);
        assertThat(enhancing.loadClass(Order.class.getName())).isAssignableTo(SelfDirtinessTracker.class);
        var tests = LauncherDiscoveryRequestBuilder.request();
        for (Class<?> test : List.of(
                ConcurrentEditsTest.class,
                LazyPartsTest.class,
                RelationsTest.class,
                SaveTest.class,
                ProjectTest.class,
                MappingsTest.class)) {
            tests.selectors(DiscoverySelectors.selectClass(enhancing.loadClass(test.getName())));
        }
        var results = new SummaryGeneratingListener();

        Thread.currentThread().setContextClassLoader(enhancing);
        try {
            LauncherFactory.create().execute(tests.build(), results);
        } finally {
            Thread.currentThread().setContextClassLoader(plain);
        }

        assertThat(results.getSummary().getFailures())
                .extracting(failure -> failure.getTestIdentifier().getUniqueId() + ": " + failure.getException())
                .isEmpty();
        assertThat(results.getSummary().getTestsSucceededCount()).isGreaterThan(100);
    }

    private static final class EnhancingLoader extends ClassLoader {
        private final Enhancer enhancer = new BytecodeProviderImpl().getEnhancer(new DefaultEnhancementContext() {
            @Override
            @SuppressWarnings("removal")
            public boolean doBiDirectionalAssociationManagement(UnloadedField field) {
                return false;
            }
        });

        EnhancingLoader(ClassLoader parent) {
            super(parent);
        }

        @Override
        protected synchronized Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            Class<?> loaded = findLoadedClass(name);
            if (loaded != null || !name.startsWith(Order.class.getPackageName() + ".")) {
                return loaded != null ? loaded : super.loadClass(name, resolve);
            }
            try (InputStream file = getResourceAsStream(name.replace('.', '/') + ".class")) {
                if (file == null) {
                    throw new ClassNotFoundException(name);
                }
                byte[] plain = file.readAllBytes();
                byte[] code = Objects.requireNonNullElse(enhancer.enhance(name, plain), plain);
                return defineClass(name, code, 0, code.length);
            } catch (IOException e) {
                throw new ClassNotFoundException(name, e);
            }
        }
    }
}
