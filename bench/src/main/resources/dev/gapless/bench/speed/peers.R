# The R peers. Each task prints its best time in seconds.
arguments <- commandArgs(trailingOnly = TRUE)
best <- function(work) min(replicate(3, system.time(work())[["elapsed"]]))
read <- function() read.csv(arguments[2], colClasses = "numeric")
if (arguments[1] == "read") {
  cat(best(read))
} else {
  # Frisch-Newton, with the rows lambda I appended, which makes the l1 penalty exact.
  suppressMessages(library(quantreg))
  table <- as.matrix(read())
  columns <- ncol(table) - 1
  x <- rbind(table[, 1:columns], diag(as.numeric(arguments[3]), columns))
  y <- c(table[, columns + 1], rep(0, columns))
  optimum <- as.numeric(arguments[4])
  # Its tolerance is on the absolute gap of half the objective.
  solve <- function() rq.fit.fnb(x, y, eps = 5e-7 * optimum)
  if (sum(abs(solve()$residuals)) > optimum * (1 + 2e-6)) {
    solve <- function() rq.fit.fnb(x, y)
  }
  cat(best(solve))
}
