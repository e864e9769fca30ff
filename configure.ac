AC_INIT([nondet], [1.0.0])
AC_CONFIG_SRCDIR([oracle/include/nondet/oracle.h])
AC_CONFIG_AUX_DIR([build-aux/generated])
AC_CONFIG_MACRO_DIRS([build-aux/generated])
AC_CONFIG_HEADERS([config.h])
AM_INIT_AUTOMAKE([foreign subdir-objects tar-ustar -Wall -Wno-portability])
AM_SILENT_RULES([yes])

AC_PROG_CC
AC_PROG_CXX
AM_PROG_AR
: "${AR_FLAGS=cr}"
LT_INIT([disable-static pic-only])

PKG_CHECK_MODULES([GLIB], [glib-2.0 >= 2.68])
PKG_CHECK_MODULES([IGRAPH], [igraph >= 0.10])
PKG_CHECK_MODULES([XML], [expat])
PKG_CHECK_MODULES([ZLIB], [zlib])
PKG_CHECK_MODULES([GMP], [gmp])
PKG_CHECK_MODULES([TCL], [tcl8.6])
AC_CHECK_HEADERS([csv.h glpk.h ccadical.h], [],
  [AC_MSG_ERROR([$ac_header is missing: build-aux/packages.txt lists what to install])])

dnl Loading these as shared libraries, with all that they load, would be most of a short run of colour.
AC_SUBST([SOLVER_LIBS], ["$IGRAPH_LIBS -lglpk -lcadical -lstdc++"])
AC_MSG_CHECKING([whether colour can take igraph, GLPK and the C++ library from their archives])
saved_LIBS=$LIBS
COMMAND_SOLVER_LIBS="-l:libigraph.a -l:libglpk.a -lltdl -lcadical -l:libstdc++.a $GMP_LIBS $ZLIB_LIBS -lm"
LIBS="$COMMAND_SOLVER_LIBS $LIBS"
AC_LINK_IFELSE(
  [AC_LANG_PROGRAM([[char igraph_layout_kamada_kawai(void), igraph_layout_fruchterman_reingold(void),
      glp_simplex(void), ccadical_init(void);]],
    [[return igraph_layout_kamada_kawai() + igraph_layout_fruchterman_reingold() + glp_simplex() +
      ccadical_init();]])],
  [AC_MSG_RESULT([yes])], [AC_MSG_RESULT([no]); COMMAND_SOLVER_LIBS=$SOLVER_LIBS])
LIBS=$saved_LIBS
dnl A sanitizer brings the shared C++ library with it.
AS_IF([test -n "$enable_sanitizers"], [COMMAND_SOLVER_LIBS=$SOLVER_LIBS])
AC_SUBST([COMMAND_SOLVER_LIBS])

AC_PATH_PROGS([TCLSH], [tclsh8.6 tclsh])
AC_SUBST([TCL_INCLUDEDIR], [$($PKG_CONFIG --variable=includedir tcl8.6)])
PKG_INSTALLDIR

AC_ARG_VAR([D3_HIERARCHY], [d3-hierarchy.min.js, which is built into the step-through page])
AC_ARG_VAR([D3_HIERARCHY_LICENCE], [its licence notice])
: "${D3_HIERARCHY:=/usr/share/nodejs/d3-hierarchy/dist/d3-hierarchy.min.js}"
: "${D3_HIERARCHY_LICENCE:=/usr/share/doc/node-d3-hierarchy/copyright}"
AS_IF([test -r "$D3_HIERARCHY" && test -r "$D3_HIERARCHY_LICENCE"], [],
  [AC_MSG_ERROR([install node-d3-hierarchy, or set D3_HIERARCHY and D3_HIERARCHY_LICENCE])])

AC_ARG_WITH([mpi], [AS_HELP_STRING([--without-mpi], [leave out the search across machines])],
  [], [with_mpi=check])
have_mpi=no
AS_IF([test "$with_mpi" != no], [PKG_CHECK_MODULES([MPI], [ompi-c], [have_mpi=yes], [:])])
AS_IF([test "$with_mpi$have_mpi" = yesno], [AC_MSG_ERROR([Open MPI is missing])])
AM_CONDITIONAL([HAVE_MPI], [test "$have_mpi" = yes])

AC_ARG_ENABLE([werror],
  [AS_HELP_STRING([--enable-werror], [make warnings errors (the default in a git checkout)])],
  [], [AS_IF([test -e "$srcdir/.git"], [enable_werror=yes])])
WARNINGS="-Wall -Wextra"
AS_IF([test "$enable_werror" = yes], [WARNINGS="$WARNINGS -Werror"])
AC_SUBST([WARNINGS])

AC_ARG_ENABLE([sanitizers],
  [AS_HELP_STRING([--enable-sanitizers=LIST], [build with -fsanitize=LIST])])
AS_IF([test -n "$enable_sanitizers" && test "$enable_sanitizers" != no],
  [SANITIZE="-fsanitize=$enable_sanitizers -fno-sanitize-recover=all -fno-omit-frame-pointer"])
dnl tclsh is not built with a sanitizer, whose runtime has to be the first library in the process.
AS_CASE([$enable_sanitizers],
  [*address*], [SANITIZER_PRELOAD=$($CC -print-file-name=libasan.so)],
  [*thread*], [SANITIZER_PRELOAD=$($CC -print-file-name=libtsan.so)])
AC_SUBST([SANITIZE])
AC_SUBST([SANITIZER_PRELOAD])

AC_CONFIG_FILES([Makefile nondet.pc:build-aux/nondet.pc.in])
AC_CONFIG_FILES([nondet-tcl.pc:build-aux/nondet-tcl.pc.in])
AC_CONFIG_FILES([nondet-tclsh:build-aux/nondet-tclsh.in], [chmod +x nondet-tclsh])
AC_OUTPUT
