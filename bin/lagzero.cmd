@echo off
rem Starts lagzero, from a checkout (building the jar if there is none) or from the unpacked archive.
rem JAVA_HOME chooses the Java, and JAVA_OPTS adds options for it.
setlocal
set "LAGZERO_HOME=%~dp0.."
set "LAGZERO_JAVA=java"
if defined JAVA_HOME set "LAGZERO_JAVA=%JAVA_HOME%\bin\java.exe"
"%LAGZERO_JAVA%" -version >nul 2>&1
if errorlevel 1 goto nojava

set "LAGZERO_JAR=%LAGZERO_HOME%\lib\lagzero.jar"
if not exist "%LAGZERO_HOME%\pom.xml" goto run
set "LAGZERO_JAR=%LAGZERO_HOME%\target\lagzero.jar"
if exist "%LAGZERO_JAR%" goto run
echo lagzero: building the jar 1>&2
call mvn -B -q -f "%LAGZERO_HOME%\pom.xml" -Dquick package 1>&2
if errorlevel 1 exit /b 1

:run
"%LAGZERO_JAVA%" -XX:MaxRecursiveInlineLevel=0 -Dsun.misc.unsafe.memory.access=allow %JAVA_OPTS% -jar "%LAGZERO_JAR%" %*
exit /b %errorlevel%

:nojava
echo lagzero: Java 17 or later is needed, on the PATH or in JAVA_HOME 1>&2
exit /b 1
