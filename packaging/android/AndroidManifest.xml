<?xml version="1.0" encoding="utf-8"?>
<!-- Gradle merges this into the manifest that Tauri generates. -->
<manifest xmlns:android="http://schemas.android.com/apk/res/android" xmlns:tools="http://schemas.android.com/tools">
  <!-- A link can be pasted instead. -->
  <uses-feature android:name="android.hardware.camera.any" android:required="false" tools:replace="android:required" />

  <!-- The stored key opens only with this phone's Keystore, so a copy on another phone would be of no use. -->
  <application android:allowBackup="false" android:dataExtractionRules="@xml/no_copies">
    <!-- The scanner's model comes from Play Services. Unless it is asked for here, the first scans find nothing. -->
    <meta-data android:name="com.google.mlkit.vision.DEPENDENCIES" android:value="barcode" />

    <activity android:name="org.keykin.Keykin.MainActivity" android:exported="true">
      <intent-filter>
        <action android:name="android.intent.action.VIEW" />
        <category android:name="android.intent.category.DEFAULT" />
        <category android:name="android.intent.category.BROWSABLE" />
        <data android:scheme="keykin" />
        <!-- A QR code holds the link in capitals, and Android tells the two apart. -->
        <data android:scheme="KEYKIN" tools:ignore="AppLinkUrlError" />
      </intent-filter>
    </activity>
  </application>
</manifest>
