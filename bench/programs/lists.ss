(define big (do ([n 2000000 (- n 1)] [list '() (cons n list)]) ((= n 0) list)))
(printf "~a\n" (do ([k 6 (- k 1)] [sum 0 (+ sum (car (reverse big)))]) ((= k 0) sum)))
