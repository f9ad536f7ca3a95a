package org.vaadin.addons.flowstate.browser.shipping;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.JarInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;

class PackageTest {

    @Test
    void theJarNamesItsModuleAndCarriesItsLicence() throws IOException {
        try (JarFile jar = new JarFile(Packaged.file(".jar").toFile())) {
            assertThat(jar.getManifest().getMainAttributes().getValue("Automatic-Module-Name"))
                    .isEqualTo("org.vaadin.addons.flowstate");
        }
        assertThat(read(".jar", "META-INF/LICENSE")).contains("Apache License");
    }

    @Test
    void thePomStandsAloneAndForcesOnlyTwoLibrariesOnUsers() throws Exception {
        assertThat(Packaged.inPom("//parent | //repositories | //dependency[not(version)]"))
                .isEmpty();
        assertThat(Packaged.inPom("//license/name")).containsExactly("Apache-2.0");
        assertThat(Packaged.inPom("//dependency[not(optional='true' or scope='provided')]/artifactId"))
                .containsExactlyInAnyOrder("jspecify", "pcollections");
    }

    @Test
    void theJarCarriesThatPomForTheDirectory() throws IOException {
        assertThat(read(".jar", "META-INF/maven/org.vaadin.addons.flowstate/flowstate/pom.xml"))
                .isEqualTo(Files.readString(Packaged.file(".pom")));
    }

    @Test
    @DisabledIfSystemProperty(named = "quick", matches = ".*")
    void sourcesAndJavadocArePackaged() throws IOException {
        assertThat(read("-sources.jar", "org/vaadin/addons/flowstate/state/State.java"))
                .contains("interface State");
        assertThat(read("-javadoc.jar", "org/vaadin/addons/flowstate/state/State.html"))
                .contains("Interface State");
    }

    @Test
    @DisabledIfSystemProperty(named = "quick", matches = ".*")
    void theDirectoryZipOpensWithAManifestThatPointsAtTheJar() throws IOException {
        try (JarInputStream stream = new JarInputStream(Files.newInputStream(Packaged.file("-directory.zip")));
                FileSystem zip = FileSystems.newFileSystem(Packaged.file("-directory.zip"))) {
            Attributes manifest = stream.getManifest().getMainAttributes();

            assertThat(manifest.getValue("Vaadin-Package-Version")).isEqualTo("1");
            assertThat(manifest.getValue("Implementation-Title")).isEqualTo("Flowstate");
            assertThat(manifest.getValue("Implementation-Version")).isEqualTo(Packaged.VERSION);
            assertThat(manifest.getValue("Implementation-Vendor")).isEqualTo("Flowstate contributors");
            assertThat(zip.getPath(manifest.getValue("Vaadin-Addon"))).hasSameBinaryContentAs(Packaged.file(".jar"));
        }
    }

    private static String read(String ending, String entry) throws IOException {
        try (FileSystem archive = FileSystems.newFileSystem(Packaged.file(ending))) {
            return Files.readString(archive.getPath(entry));
        }
    }
}
